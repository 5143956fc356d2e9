import type { Cfg } from "../cfg/cfg.js";
import { memoized } from "../collections/memoized.js";
import type { CallListener, StepListener } from "../interpreter/run.js";
import { type Change, showValue } from "../interpreter/state.js";
import type { Program } from "../syntax/ast.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { typesWithin } from "../syntax/variable-types.js";
import { blocksOf } from "./procedures.js";

/** One step of a derivation. */
export interface TraceStep {
  /** The block's index among those of `blocksOf`. */
  readonly block: number;
  readonly outcome?: boolean | undefined;
  /** Set if the block has not ended, but has entered this procedure. */
  readonly callee?: string;
  /** What the block wrote, or the parameters of the callee. */
  readonly changes: readonly Change[];
  /** How many calls it is within. A block ends after the calls that it makes. */
  readonly depth: number;
}

const ownTypesOf = (procedure: Procedure) => typesWithin(procedure, new Map());

export function listArguments(
  procedure: Procedure,
  values: readonly bigint[],
  types = ownTypesOf(procedure),
): Change[] {
  return procedure.parameters.map((name, at) => ({ name, value: showValue(values[at], types.get(name)) }));
}

/** The listeners for a run of the very program that `cfg` was lowered from. */
export function stepsOf(cfg: Cfg, onStep: (step: TraceStep) => void): [StepListener, CallListener] {
  const indices = new Map(blocksOf(cfg).map(({ node }, index) => [node, index]));
  const typesIn = memoized(ownTypesOf);
  return [
    (node, outcome, changes, depth) =>
      onStep({ block: indices.get(node) as number, outcome, changes, depth }),
    ({ procedure, values }, from, depth) => {
      // No block makes the call that the run was asked for.
      if (from === undefined) return;
      const changes = listArguments(procedure, values, typesIn(procedure));
      onStep({ block: indices.get(from) as number, callee: procedure.name, changes, depth });
    },
  ];
}

/** A call for a user to try, as `f(1, 2)`. */
export function exampleCallIn({ procedures = [] }: Program): string {
  const [{ name, parameters }] = procedures;
  return `${name}(${parameters.map((_, at) => at + 1).join(", ")})`;
}

export const listChanges = (changes: readonly Change[]): string =>
  changes.map(({ name, value }) => `${name} ↦ ${value}`).join(", ");

/** `x ↦ 1`, `true`, `enters f with n ↦ 2`, or nothing. */
export function describeStep({ callee, changes, outcome }: TraceStep): string {
  if (callee === undefined) return listChanges(changes) || `${outcome ?? ""}`;
  return changes.length === 0 ? `enters ${callee}` : `enters ${callee} with ${listChanges(changes)}`;
}

const WIDEST_BLOCK = 40;
const DEEPEST_INDENT = 20;

/** Gives each step a line, in columns that fit the program, and indented by the depth of its call. */
export function traceLines(cfg: Cfg): (step: TraceStep) => string {
  const texts = blocksOf(cfg).map(({ label, text }) => `[${text}]^${label}`);
  const width = texts.reduce((most, { length }) => Math.max(most, Math.min(length, WIDEST_BLOCK)), 0);
  return (step) =>
    `${"  ".repeat(Math.min(step.depth, DEEPEST_INDENT))}⇒ ${texts[step.block].padEnd(width)}  ${describeStep(step)}`.trimEnd();
}
