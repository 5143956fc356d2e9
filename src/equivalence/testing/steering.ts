import { NEGATIVE, POSITIVE, type Sign, signOf, ZERO } from "../../domains/domain.js";
import type { Expression, Program, Statement } from "../../syntax/ast.js";
import { forEachStatement } from "../../syntax/walk.js";
import { type Knob, runWithSlopes, type Sloped } from "./slopes.js";
import type { Trial } from "./trials.js";

/** A comparison whose sides should be seen less, equal and greater, or a divisor that should be seen 0. */
interface Target {
  seen: Sign;
  tries: number;
}

/** A run that came to a target, and could be nudged to give it another sign. */
interface Lead {
  readonly target: Target;
  readonly wanted: Sign;
  readonly trial: Trial;
  readonly quantity: Sloped;
  /** The knobs that equalities earlier in the run depend on. Turning one would undo them. */
  readonly pinned: ReadonlySet<Knob>;
}

const MOST_TRIES = 8;
const LEAST_OPERATIONS = 400;

/** Suggests trials that take the branches which no trial has taken yet, by one step of Newton's method. */
export class Steering {
  private readonly targets = new Map<Expression, Target>();
  /** Those in statements that only one program has come first. Each is a stack, so a chain of tests is followed up. */
  private readonly leads: readonly [Lead[], Lead[]] = [[], []];
  private readonly shared = new Set<Statement>();

  constructor(
    private readonly programs: readonly [Program, Program],
    private readonly size: number,
  ) {
    const first = new Set<Statement>();
    forEachStatement(programs[0].body, (node) => first.add(node));
    forEachStatement(programs[1].body, (node) => first.has(node) && this.shared.add(node));
  }

  learnFrom(trial: Trial): void {
    const met = new Set<Target>();
    for (const program of this.programs) {
      let pinned = new Set<Knob>();
      runWithSlopes(program, trial, LEAST_OPERATIONS + 8 * this.size, (node, owner, quantity) => {
        const target = this.targets.get(node) ?? {
          seen: node.type === "Binary" ? NEGATIVE | POSITIVE : 0,
          tries: 0,
        };
        this.targets.set(node, target);
        target.seen |= signOf(quantity.value);
        if (quantity.slopes.size === 0 || met.has(target)) return;
        met.add(target);
        for (const wanted of [NEGATIVE, POSITIVE, ZERO]) {
          if (!(target.seen & wanted))
            this.leads[Number(this.shared.has(owner))].push({ target, wanted, trial, quantity, pinned });
        }
        if (quantity.value === 0n && pinned.size < 64)
          pinned = new Set([...pinned, ...quantity.slopes.keys()]);
      });
    }
  }

  next(): Trial | undefined {
    for (;;) {
      const lead = this.leads[0].pop() ?? this.leads[1].pop();
      if (lead === undefined) return undefined;
      if (!(lead.target.seen & lead.wanted) && lead.target.tries++ < MOST_TRIES) return nudged(lead);
    }
  }
}

function nudged({ target, wanted, trial, quantity, pinned }: Lead): Trial {
  const distance = (wanted === ZERO ? 0n : wanted === POSITIVE ? 1n : -1n) - quantity.value;
  const isExact = (slope: number): boolean => Number.isInteger(slope) && distance % BigInt(slope) === 0n;
  const merit = ([knob, slope]: [Knob, number]): number =>
    2 * Number(!pinned.has(knob)) + Number(isExact(slope));
  const knobs = [...quantity.slopes].sort((a, b) => merit(b) - merit(a));
  // The best knob twice, since a step may fall short; then the others in turn.
  const [knob, slope] = knobs[((target.tries - 1) >> 1) % knobs.length];
  const rough = Number(distance) / slope;
  const step = isExact(slope)
    ? distance / BigInt(slope)
    : Number.isFinite(rough)
      ? BigInt(Math.sign(rough) * Math.ceil(Math.abs(rough)))
      : 1n;

  if (typeof knob === "string") {
    return {
      input: trial.input,
      state: new Map(trial.state).set(knob, (trial.state.get(knob) ?? 0n) + step),
    };
  }
  const input = Array.from(
    { length: Math.max(trial.input.length, knob + 1) },
    (_, at) => trial.input[at] ?? 0n,
  );
  return { state: trial.state, input: input.with(knob, input[knob] + step) };
}
