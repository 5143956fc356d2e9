import type { Label, Statement } from "../ast.js";
import { originOf } from "../origin.js";
import { forEachStatement } from "../walk.js";
import type { Reader } from "./parser-state.js";

/** Refuses a label that is used twice. */
export function checkLabels(body: readonly Statement[], reader: Reader): void {
  const labels = new Map<Label, number>();
  forEachStatement(body, (node) => {
    if (node.label === undefined) return;
    const { start } = originOf(node);
    const earlier = labels.get(node.label);
    if (earlier !== undefined) {
      reader.fail(
        `the label ${node.label} is already used on line ${reader.lines.positionOf(earlier).line}`,
        start,
      );
    }
    labels.set(node.label, start);
  });
}
