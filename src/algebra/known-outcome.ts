import type { Assert, Assume, Statement } from "../syntax/ast.js";
import { type Compound, goesOnIf, jumpsOf } from "../syntax/compound.js";

/**
 * What can take the place of a statement whose test has no effect, and always this outcome. Undefined if the
 * statement must stay: a check that fails, a loop that goes on, or a `repeat` that its own jumps need.
 */
export function remainsOf(
  node: Compound | Assert | Assume,
  outcome: boolean,
): readonly Statement[] | undefined {
  switch (node.type) {
    case "If":
      return outcome ? node.consequent : node.alternate;
    case "While":
    case "For":
      return outcome ? undefined : [];
    case "Repeat":
      return outcome === goesOnIf(node) || jumpsOf(node).length > 0 ? undefined : node.body;
    case "Assert":
    case "Assume":
      return outcome ? [] : undefined;
  }
}
