/** One unit is about one operation on an abstract value. This many take about half a second. */
const LEAST_UNITS = 500_000;
const UNITS_PER_BLOCK = 2000;
/** The share that is held back for finishing the work in a cheaper way. */
const RESERVE = 0.25;
/** Explanations have an allowance of their own: this share of the units, in addition to them. */
const EXPLANATIONS = 0.375;
const UNITS_BETWEEN_WATCHES = 2000;

/**
 * The work that an analysis may still do. It is counted, not timed, so the same program gives the same
 * result on any machine. An analysis that runs short must know less, and stay sound.
 */
export class Budget {
  private left: number;
  private leftForExplanations: number;
  private readonly reserve: number;
  private sinceWatch = 0;

  constructor(
    units: number,
    /** Called now and then. It may throw to stop the work. */
    private readonly watch?: () => void,
  ) {
    this.left = units;
    this.reserve = RESERVE * units;
    this.leftForExplanations = EXPLANATIONS * units;
  }

  spend(units: number): void {
    this.left -= units;
    if (this.watch === undefined) return;
    this.sinceWatch += units;
    if (this.sinceWatch < UNITS_BETWEEN_WATCHES) return;
    this.sinceWatch = 0;
    this.watch();
  }

  /** Only the reserve is left. */
  get isLow(): boolean {
    return this.left < this.reserve;
  }

  get isSpent(): boolean {
    return this.left < 0;
  }

  /** For work that only some users ask for, as on explanations: it has its own allowance, so it changes no result. */
  aside<T>(work: () => T): T {
    const { left } = this;
    this.left = this.leftForExplanations;
    try {
      return work();
    } finally {
      [this.leftForExplanations, this.left] = [this.left, left];
    }
  }

  /** Ends the limit. */
  lift(): void {
    this.left = this.leftForExplanations = Infinity;
  }
}

/** The usual allowance for a program of about so many blocks. */
export const unitsFor = (blocks: number): number => Math.max(LEAST_UNITS, UNITS_PER_BLOCK * blocks);
