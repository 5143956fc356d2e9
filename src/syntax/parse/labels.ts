import type { Label, Statement } from "../ast.js";
import { originOf } from "../origin.js";
import { forEachStatement } from "../walk.js";
import type { ParserState } from "./parser-state.js";

/** Refuses a label that is used twice. */
export function checkLabels(body: readonly Statement[], state: ParserState): void {
  const labels = new Map<Label, number>();
  forEachStatement(body, (node) => {
    if (node.label === undefined) return;
    const { start } = originOf(node);
    const earlier = labels.get(node.label);
    if (earlier !== undefined) {
      state.fail(
        `the label ${node.label} is already used on line ${state.lines.positionOf(earlier).line}`,
        start,
      );
    }
    labels.set(node.label, start);
  });
}
