import { NEGATIVE, POSITIVE, type Sign, signOf, ZERO } from "../../domains/domain.js";
import type { Expression, Program, Statement } from "../../syntax/ast.js";
import { forEachStatement } from "../../syntax/walk.js";
import { type Coordinate, type DualNumber, runWithGradients } from "./gradients.js";
import type { Trial } from "./trials.js";

/**
 * A comparison, whose sides some trials should make less, equal and greater, or a divisor that one should make
 * 0.
 */
interface CoverageTarget {
  seen: Sign;
  tries: number;
}

/** A trial that reached a target. A small change to it may give the `wanted` sign there. */
interface Candidate {
  readonly target: CoverageTarget;
  readonly wanted: Sign;
  readonly trial: Trial;
  readonly quantity: DualNumber;
  /** The coordinates that equalities earlier in the run depend on. Changing one would make those false. */
  readonly constrained: ReadonlySet<Coordinate>;
}

const MOST_TRIES = 8;
const LEAST_OPERATIONS = 400;

/** Suggests trials that take the branches which no trial has taken yet, by one step of Newton's method. */
export class Steering {
  private readonly targets = new Map<Expression, CoverageTarget>();
  /**
   * Two stacks: for the statements that only one program has, which are tried first, and for those that both
   * have. The newest candidate goes first, so that a chain of nested tests is followed to its end.
   */
  private readonly candidates: readonly [Candidate[], Candidate[]] = [[], []];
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
    const met = new Set<CoverageTarget>();
    for (const program of this.programs) {
      let constrained = new Set<Coordinate>();
      runWithGradients(program, trial, LEAST_OPERATIONS + 8 * this.size, (node, owner, quantity) => {
        const target = this.targets.get(node) ?? {
          seen: node.type === "Binary" ? NEGATIVE | POSITIVE : 0,
          tries: 0,
        };
        this.targets.set(node, target);
        target.seen |= signOf(quantity.value);
        if (quantity.gradient.size === 0 || met.has(target)) return;
        met.add(target);
        for (const wanted of [NEGATIVE, POSITIVE, ZERO]) {
          if (!(target.seen & wanted))
            this.candidates[Number(this.shared.has(owner))].push({
              target,
              wanted,
              trial,
              quantity,
              constrained,
            });
        }
        if (quantity.value === 0n && constrained.size < 64)
          constrained = new Set([...constrained, ...quantity.gradient.keys()]);
      });
    }
  }

  next(): Trial | undefined {
    for (;;) {
      const candidate = this.candidates[0].pop() ?? this.candidates[1].pop();
      if (candidate === undefined) return undefined;
      if (!(candidate.target.seen & candidate.wanted) && candidate.target.tries++ < MOST_TRIES)
        return newtonStep(candidate);
    }
  }
}

function newtonStep({ target, wanted, trial, quantity, constrained }: Candidate): Trial {
  const distance = (wanted === ZERO ? 0n : wanted === POSITIVE ? 1n : -1n) - quantity.value;
  const isExact = (derivative: number): boolean =>
    Number.isInteger(derivative) && distance % BigInt(derivative) === 0n;
  const score = ([coordinate, derivative]: [Coordinate, number]): number =>
    2 * Number(!constrained.has(coordinate)) + Number(isExact(derivative));
  const coordinates = [...quantity.gradient].sort((a, b) => score(b) - score(a));
  // Tries each coordinate twice, best first, because one step may fall short.
  const [coordinate, derivative] = coordinates[((target.tries - 1) >> 1) % coordinates.length];
  const rough = Number(distance) / derivative;
  const step = isExact(derivative)
    ? distance / BigInt(derivative)
    : Number.isFinite(rough)
      ? BigInt(Math.sign(rough) * Math.ceil(Math.abs(rough)))
      : 1n;

  if (typeof coordinate === "string") {
    return {
      input: trial.input,
      state: new Map(trial.state).set(coordinate, (trial.state.get(coordinate) ?? 0n) + step),
    };
  }
  const input = Array.from(
    { length: Math.max(trial.input.length, coordinate + 1) },
    (_, at) => trial.input[at] ?? 0n,
  );
  return { state: trial.state, input: input.with(coordinate, input[coordinate] + step) };
}
