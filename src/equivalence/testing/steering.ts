import { NEGATIVE, POSITIVE, type Sign, signOf, ZERO } from "../../domains/domain.js";
import type { Expression, Program, Statement } from "../../syntax/ast.js";
import { forEachStatementOfProgram } from "../../syntax/walk.js";
import { type Coordinate, type DualNumber, type Quantity, runWithGradients } from "./gradients.js";
import { initialCell, mergedArrays, type Trial, withoutDraws } from "./trial.js";

/** A quantity that some trials should make negative, zero and positive. */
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

/** The signs that would show nothing new. */
const UNWANTED: Record<Quantity, Sign> = {
  comparison: 0,
  divisor: NEGATIVE | POSITIVE,
  truth: NEGATIVE,
  bound: 0,
  alias: NEGATIVE,
};

const MOST_TRIES = 8;
const LEAST_OPERATIONS = 400;

/** Suggests trials that take the branches which no trial has taken yet, by one step of Newton's method. */
export class Steering {
  private readonly targets = new Map<Statement | Expression, Partial<Record<Quantity, CoverageTarget>>>();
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
    forEachStatementOfProgram(programs[0], (node) => first.add(node));
    forEachStatementOfProgram(programs[1], (node) => first.has(node) && this.shared.add(node));
  }

  learnFrom(trial: Trial): void {
    const met = new Set<CoverageTarget>();
    for (const program of this.programs) {
      let constrained = new Set<Coordinate>();
      runWithGradients(program, trial, LEAST_OPERATIONS + 8 * this.size, (kind, node, owner, quantity) => {
        const targets = this.targets.get(node) ?? {};
        this.targets.set(node, targets);
        targets[kind] ??= { seen: UNWANTED[kind], tries: 0 };
        const target = targets[kind];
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
  return { ...moved(trial, coordinate, step), inputLength: undefined };
}

function moved(trial: Trial, coordinate: Coordinate, step: bigint): Trial {
  if (typeof coordinate === "string") {
    return {
      ...trial,
      state: new Map(trial.state).set(coordinate, (trial.state.get(coordinate) ?? 0n) + step),
    };
  }
  if (typeof coordinate === "number") {
    return { ...trial, input: withItem(trial.input, coordinate, (trial.input[coordinate] ?? 0n) + step) };
  }
  if (coordinate.kind === "choice") {
    const earlier = withoutDraws(trial).choices ?? [];
    return { ...trial, choices: withItem(earlier, coordinate.position, coordinate.value + step) };
  }
  const { array, index } = coordinate;
  const cell = new Map([[index, initialCell(trial, array, index) + step]]);
  return { ...trial, arrays: mergedArrays(trial.arrays, new Map([[array, cell]])) };
}

/** A list that is too short is filled up with zeros. */
const withItem = (list: readonly bigint[], position: number, value: bigint): bigint[] =>
  Array.from({ length: Math.max(list.length, position + 1) }, (_, at) =>
    at === position ? value : (list[at] ?? 0n),
  );
