import type { Cfg } from "../cfg/cfg.js";
import type { StepListener } from "../interpreter/run.js";
import { mayWriteOf } from "../syntax/walk.js";

/** One step of a derivation. */
export interface TraceStep {
  /** The block's index in the graph. */
  readonly block: number;
  readonly outcome?: boolean | undefined;
  /** The variables that the block wrote, with their new values. */
  readonly changes: readonly { readonly name: string; readonly value: string }[];
}

export function stepsOf({ blocks }: Cfg, onStep: (step: TraceStep) => void): StepListener {
  const indices = new Map(blocks.map(({ node }, index) => [node, index]));
  return (node, outcome, state) =>
    onStep({
      block: indices.get(node) as number,
      outcome,
      changes: mayWriteOf(node).map((name) => ({ name, value: `${state.get(name)}` })),
    });
}

/** `x ↦ 1`, `true`, or nothing. */
export const describeStep = ({ changes, outcome }: TraceStep): string =>
  changes.map(({ name, value }) => `${name} ↦ ${value}`).join(", ") || `${outcome ?? ""}`;

const WIDEST_BLOCK = 40;

/** Gives each step a line, in columns that fit the program. */
export function traceLines({ blocks }: Cfg): (step: TraceStep) => string {
  const texts = blocks.map(({ label, text }) => `[${text}]^${label}`);
  const width = texts.reduce((most, { length }) => Math.max(most, Math.min(length, WIDEST_BLOCK)), 0);
  return (step) => `⇒ ${texts[step.block].padEnd(width)}  ${describeStep(step)}`.trimEnd();
}
