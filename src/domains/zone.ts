import type { Bound, Interval } from "./interval.js";

/** Bounds are doubles, kept so small that their sums are exact. A larger one is weakened. */
const LARGEST = 2 ** 48;

const weakened = (bound: Bound): number =>
  bound > LARGEST ? Infinity : bound < -LARGEST ? -LARGEST : Number(bound);
const exact = (bound: number): Bound => (Number.isFinite(bound) ? BigInt(bound) : bound);

/** That the new value minus the old value of variable `from` lies in `by`. Variable 0 is the constant 0. */
export interface Offset {
  readonly from: number;
  readonly by: Interval;
}

/**
 * Miné's zones: an upper bound on `x - y` for every two of a few variables, as a matrix. Variable 0 is
 * the constant 0, so that its row and column hold the intervals. Each bound is kept as tight as the
 * others make it, except by `widen`.
 */
export class Zone {
  private constructor(
    private readonly size: number,
    private readonly bounds: readonly number[],
  ) {}

  /** Knows nothing about the variables 1 to `variables`. */
  static top(variables: number): Zone {
    const size = variables + 1;
    return new Zone(
      size,
      Array.from({ length: size * size }, (_, at) => (at % (size + 1) === 0 ? 0 : Infinity)),
    );
  }

  /** The cost of one pass over the matrix, in the units of a budget. */
  get cost(): number {
    return 1 + (this.bounds.length >> 5);
  }

  /** What `x - y` can be. */
  difference(x: number, y: number): Interval {
    return { low: exact(-this.bounds[y * this.size + x]), high: exact(this.bounds[x * this.size + y]) };
  }

  /** Whether `x - y` has the same bounds in another zone. */
  agreesOn(other: Zone, x: number, y: number): boolean {
    const [there, back] = [x * this.size + y, y * this.size + x];
    return this.bounds[there] === other.bounds[there] && this.bounds[back] === other.bounds[back];
  }

  /** Keeps the states in which `x - y` is in `range`. */
  constrain(x: number, y: number, { low, high }: Interval): Zone | null {
    return this.atMost(x, y, weakened(high))?.atMost(y, x, weakened(-low)) ?? null;
  }

  /** Gives `x` a new value, of which only these offsets are known. */
  assign(x: number, offsets: readonly Offset[]): Zone {
    const { size, bounds: old } = this;
    const bounds = old.slice();
    for (let k = 0; k < size; k++) bounds[x * size + k] = bounds[k * size + x] = Infinity;
    for (const { from, by } of offsets) {
      const [above, below] = [weakened(by.high), weakened(-by.low)];
      for (let k = 0; k < size; k++) {
        bounds[x * size + k] = Math.min(bounds[x * size + k], weakened(above + old[from * size + k]));
        bounds[k * size + x] = Math.min(bounds[k * size + x], weakened(old[k * size + from] + below));
      }
    }
    bounds[x * size + x] = 0;
    return new Zone(size, bounds);
  }

  includes(part: Zone): boolean {
    return this.bounds.every((bound, at) => part.bounds[at] <= bound);
  }

  join(other: Zone): Zone {
    if (this.includes(other)) return this;
    const bounds = this.bounds.slice();
    for (let at = 0; at < bounds.length; at++) bounds[at] = Math.max(bounds[at], other.bounds[at]);
    return new Zone(this.size, bounds);
  }

  /** A bound that moved goes to 0 if it was below, which keeps `x ≤ y`, and otherwise to ∞. */
  widen(next: Zone): Zone {
    const widened = (bound: number, at: number): number =>
      next.bounds[at] <= bound ? bound : next.bounds[at] <= 0 ? 0 : Infinity;
    return new Zone(this.size, this.bounds.map(widened));
  }

  /** Adds `x - y ≤ limit`, and with it `i - j ≤ (i - x) + limit + (y - j)` for all `i` and `j`. */
  private atMost(x: number, y: number, limit: number): Zone | null {
    const { size, bounds: old } = this;
    if (limit >= old[x * size + y]) return this;
    if (limit + old[y * size + x] < 0) return null;
    const bounds = old.slice();
    for (let i = 0; i < size; i++) {
      const toY = old[i * size + x] + limit;
      for (let j = 0; j < size && toY < Infinity; j++) {
        const through = toY + old[y * size + j];
        if (through < bounds[i * size + j]) bounds[i * size + j] = weakened(through);
      }
    }
    return new Zone(size, bounds);
  }
}
