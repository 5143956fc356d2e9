import type { Block, Cfg } from "../cfg/cfg.js";
import { graphsOf } from "../cfg/cfg.js";
import type { StepListener } from "../interpreter/run.js";
import type { Change } from "../interpreter/state.js";

/** One step of a derivation. */
export interface TraceStep {
  /** The block's index among those of `blocksOf`. */
  readonly block: number;
  readonly outcome?: boolean | undefined;
  /** What the block wrote. */
  readonly changes: readonly Change[];
  /** How many calls it is within. A block ends after the calls that it makes. */
  readonly depth: number;
}

/** The blocks of a program's procedures, and then its own. */
export const blocksOf = (cfg: Cfg): Block[] => graphsOf(cfg).flatMap(({ blocks }) => blocks);

export function stepsOf(cfg: Cfg, onStep: (step: TraceStep) => void): StepListener {
  const indices = new Map(blocksOf(cfg).map(({ node }, index) => [node, index]));
  return (node, outcome, changes, depth) =>
    onStep({ block: indices.get(node) as number, outcome, changes, depth });
}

export const listChanges = (changes: readonly Change[]): string =>
  changes.map(({ name, value }) => `${name} ↦ ${value}`).join(", ");

/** `x ↦ 1`, `true`, or nothing. */
export const describeStep = ({ changes, outcome }: TraceStep): string =>
  listChanges(changes) || `${outcome ?? ""}`;

const WIDEST_BLOCK = 40;
const DEEPEST_INDENT = 20;

/** Gives each step a line, in columns that fit the program, and indented by the depth of its call. */
export function traceLines(cfg: Cfg): (step: TraceStep) => string {
  const texts = blocksOf(cfg).map(({ label, text }) => `[${text}]^${label}`);
  const width = texts.reduce((most, { length }) => Math.max(most, Math.min(length, WIDEST_BLOCK)), 0);
  return (step) =>
    `${"  ".repeat(Math.min(step.depth, DEEPEST_INDENT))}⇒ ${texts[step.block].padEnd(width)}  ${describeStep(step)}`.trimEnd();
}
