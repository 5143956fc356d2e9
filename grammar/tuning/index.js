// A Peggy plugin that makes the generated parser faster and leaves the language as it is. It relies on
// Peggy's internals, which is one reason why the version of Peggy is pinned.
import { scanClasses } from "./classes.js";
import { reviseOutput } from "./output.js";

export function use({ passes }) {
  passes.transform.push(scanClasses);
  passes.generate.push(reviseOutput);
}
