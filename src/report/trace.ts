import type { Cfg } from "../cfg/cfg.js";
import type { Watcher } from "../interpreter/run.js";

/** One step of a derivation. */
export interface TraceStep {
  /** The block's index in the graph. */
  readonly block: number;
  readonly outcome?: boolean | undefined;
  readonly change?: readonly [name: string, value: string] | undefined;
}

export function stepsOf({ blocks }: Cfg, onStep: (step: TraceStep) => void): Watcher {
  const indices = new Map(blocks.map(({ node }, index) => [node, index]));
  return (node, outcome, state) =>
    onStep({
      block: indices.get(node) as number,
      outcome,
      change: "target" in node ? [node.target, `${state.get(node.target)}`] : undefined,
    });
}

/** `x ↦ 1`, `true`, or nothing. */
export const effectOf = ({ change, outcome }: TraceStep): string => change?.join(" ↦ ") ?? `${outcome ?? ""}`;

const WIDEST_BLOCK = 40;

/** Gives each step a line, in columns that fit the program. */
export function traceLines({ blocks }: Cfg): (step: TraceStep) => string {
  const texts = blocks.map(({ label, text }) => `[${text}]^${label}`);
  const width = texts.reduce((most, { length }) => Math.max(most, Math.min(length, WIDEST_BLOCK)), 0);
  return (step) => `⇒ ${texts[step.block].padEnd(width)}  ${effectOf(step)}`.trimEnd();
}
