import type { Program } from "../../syntax/ast.js";
import { variablesOf } from "../../syntax/scope.js";
import { typesOf } from "../../syntax/variable-types.js";
import { countStatements, forEachExpressionIn, forEachStatementOfProgram } from "../../syntax/walk.js";
import { count } from "../../wording.js";
import { resultsOfCaller, SELECTOR, unmatchedProcedure, withCaller } from "../library.js";
import { COST_OF_CALL, compareOn, type Difference, mayCall, type ProgramPair } from "./compare.js";
import { type Counterexample, counterexampleOf, lostSignature } from "./counterexample.js";
import { Steering } from "./steering.js";
import type { Trial } from "./trial.js";
import { shrink, trialsFor } from "./trials.js";

/** How much testing showed no difference. It is evidence, not proof. */
export interface Verification {
  /** Runs that ended alike on both sides. */
  readonly passed: number;
  /** Runs that hit a limit before they could show anything. */
  readonly inconclusive: number;
}

export interface Effort {
  readonly runs: number;
  readonly steps: number;
  readonly longSteps: number;
  /** How many of the first runs get `longSteps` from the start, for programs that always take long. */
  readonly longRuns: number;
  /** Default true. Steering finds rare branches, and doubles the cost of a short test. */
  readonly isSteered?: boolean;
}

export const THOROUGH: Effort = { runs: 200, steps: 5000, longSteps: 1_000_000, longRuns: 2 };
export const QUICK: Effort = { runs: 16, steps: 300, longSteps: 20_000, longRuns: 0 };

const ORDINARY_NODES = 40;
const LEAST_RUNS_OF_AN_ENTRY = 4;
/** After this many inconclusive runs, a loop that seems only slow is no longer given more steps. */
const MOST_INCONCLUSIVE_WAITS = 3;
/** After this many inconclusive runs, those of programs with calls get fewer steps, and fewest if none has ended. */
const MOST_COSTLY_RUNS = 6;

/** Tests two programs for equal behaviour on seeded states and inputs. */
export function verify(
  before: Program,
  after: Program,
  liveOut: ReadonlySet<string>,
  effort: Effort,
): Verification & { readonly counterexample?: Counterexample } {
  const lost = before.isLibrary ? unmatchedProcedure(before, after) : undefined;
  if (lost) return { passed: 0, inconclusive: 0, counterexample: lostSignature(lost, after) };
  const weight = weightOf(before, after);
  const hasCalls = mayCall({ before, after });
  const forCalls = Math.max(QUICK.longSteps, effort.longSteps / COST_OF_CALL);
  const [shortSteps, longSteps] = [effort.steps, hasCalls ? forCalls : effort.longSteps].map((steps) =>
    Math.ceil(steps / weight),
  );
  const pair = { ...pairOf(before, after, liveOut), longSteps };
  const { size } = pair;
  let passed = 0;
  let inconclusive = 0;
  for (const trial of trialsOf(pair, effort.runs, effort.isSteered)) {
    const fewer = Math.max(QUICK.steps, passed > 0 ? effort.steps / 4 : 0);
    const usual = hasCalls && inconclusive >= MOST_COSTLY_RUNS ? Math.min(shortSteps, fewer) : shortSteps;
    const steps = (passed + inconclusive < effort.longRuns ? longSteps : usual) + 4 * size;
    const verdict = compareOn(pair, trial, steps, inconclusive < MOST_INCONCLUSIVE_WAITS);
    if (verdict === "same") passed++;
    else if (verdict === "inconclusive") inconclusive++;
    else return { passed, inconclusive, counterexample: counterexampleFrom(pair, trial, steps) };
  }
  return { passed, inconclusive };
}

/** If `before` is a library, `after` must have its signatures. Then all results and all globals count. */
export function pairOf(before: Program, after: Program, liveOut: ReadonlySet<string>): ProgramPair {
  const entries = before.procedures ?? [];
  if (before.isLibrary && entries.length > 0) {
    const results = new Set([...resultsOfCaller(entries), ...variablesOf(before), ...variablesOf(after)]);
    return { ...pairOf(withCaller(before, entries), withCaller(after, entries), results), entries };
  }
  return {
    before,
    after,
    liveOut,
    types: new Map([...typesOf(after), ...typesOf(before)]),
    size: Math.max(countStatements(before), countStatements(after), 1),
    longSteps: 0,
  };
}

/** Seeded trials. After the first few, every other one is steered, as long as there is somewhere to steer to. */
export function* trialsOf(
  { before, after, liveOut, entries, types, size, checkDeadline }: ProgramPair,
  most: number,
  isSteered = true,
): Generator<Trial> {
  const names = [...new Set([...variablesOf(before), ...variablesOf(after), ...liveOut])];
  const runs = Math.max(
    Math.min(most, Math.max(8, Math.floor(1e6 / size))),
    LEAST_RUNS_OF_AN_ENTRY * (entries?.length ?? 0),
  );
  const drawn = trialsFor([before, after], names, runs, types);
  const seeded = entries ? callingInTurn(drawn, entries.length) : drawn;
  if (!isSteered) return yield* seeded;
  const steering = new Steering([before, after], size);
  for (let index = 0; index < runs; index++) {
    checkDeadline?.();
    const steered = index > 2 && index % 2 === 1 ? steering.next() : undefined;
    const trial = steered ?? (seeded.next().value as Trial);
    if (steered || index < 3 || index % 8 === 0) steering.learnFrom(trial);
    yield trial;
  }
}

/** Each trial calls the next procedure of a library. */
function* callingInTurn(trials: Iterable<Trial>, procedures: number): Generator<Trial> {
  let turn = 0;
  for (const trial of trials)
    yield { ...trial, state: new Map(trial.state).set(SELECTOR, BigInt(turn++ % procedures)) };
}

/** The cost of the largest statement, in ordinary statements. Programs with huge expressions get fewer steps. */
function weightOf(...programs: Program[]): number {
  let heaviest = ORDINARY_NODES;
  for (const program of programs) {
    forEachStatementOfProgram(program, (node) => {
      let nodes = 0;
      forEachExpressionIn(node, () => nodes++);
      heaviest = Math.max(heaviest, nodes);
    });
  }
  return heaviest / ORDINARY_NODES;
}

function counterexampleFrom(pair: ProgramPair, failing: Trial, steps: number): Counterexample {
  const trial = shrink(failing, (candidate) => typeof compareOn(pair, candidate, steps) === "object");
  return counterexampleOf(pair, trial, compareOn(pair, trial, steps) as Difference);
}

export function describeVerification({ passed, inconclusive }: Verification): string {
  const doubt = `${count(inconclusive, "run")} hit a limit on steps or size`;
  if (passed === 0) {
    return inconclusive === 0 ? "nothing changed, so nothing was tested" : `inconclusive: all ${doubt}`;
  }
  const tested = `tested on ${count(passed, "run")}, with no difference`;
  return inconclusive === 0 ? tested : `${tested}; inconclusive: another ${doubt}`;
}
