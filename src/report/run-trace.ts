import type { Cfg } from "../cfg/cfg.js";
import type { StepListener } from "../interpreter/run.js";
import type { Change } from "../interpreter/state.js";

/** One step of a derivation. */
export interface TraceStep {
  /** The block's index in the graph. */
  readonly block: number;
  readonly outcome?: boolean | undefined;
  /** What the block wrote. */
  readonly changes: readonly Change[];
}

export function stepsOf({ blocks }: Cfg, onStep: (step: TraceStep) => void): StepListener {
  const indices = new Map(blocks.map(({ node }, index) => [node, index]));
  return (node, outcome, changes) => onStep({ block: indices.get(node) as number, outcome, changes });
}

export const listChanges = (changes: readonly Change[]): string =>
  changes.map(({ name, value }) => `${name} ↦ ${value}`).join(", ");

/** `x ↦ 1`, `true`, or nothing. */
export const describeStep = ({ changes, outcome }: TraceStep): string =>
  listChanges(changes) || `${outcome ?? ""}`;

const WIDEST_BLOCK = 40;

/** Gives each step a line, in columns that fit the program. */
export function traceLines({ blocks }: Cfg): (step: TraceStep) => string {
  const texts = blocks.map(({ label, text }) => `[${text}]^${label}`);
  const width = texts.reduce((most, { length }) => Math.max(most, Math.min(length, WIDEST_BLOCK)), 0);
  return (step) => `⇒ ${texts[step.block].padEnd(width)}  ${describeStep(step)}`.trimEnd();
}
