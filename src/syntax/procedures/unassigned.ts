import type { Statement } from "../ast.js";
import { readsOf, writesOf } from "../walk.js";

/** The names that some path has not written yet. None at all where no path leads. */
type Unwritten = ReadonlySet<string>;

const NONE: Unwritten = new Set();

const union = (one: Unwritten, other: Unwritten): Unwritten =>
  one === other || other.size === 0 ? one : one.size === 0 ? other : new Set([...one, ...other]);

/** Those of `names` that `body` may read before it writes them, each with the first statement that may. */
export function readBeforeWritten(
  body: readonly Statement[],
  names: Iterable<string>,
): Map<string, Statement> {
  const found = new Map<string, Statement>();
  /** What the `break`s and `continue`s of the innermost loop leave unwritten. */
  let jumps = { Break: NONE, Continue: NONE };

  function block(node: Statement, before: Unwritten): Unwritten {
    for (const name of readsOf(node)) if (before.has(name) && !found.has(name)) found.set(name, node);
    const written = writesOf(node).filter((name) => before.has(name));
    return written.length === 0 ? before : new Set([...before].filter((name) => !written.includes(name)));
  }

  const sequence = (statements: readonly Statement[], before: Unwritten): Unwritten =>
    statements.reduce(
      (unwritten, node) => (unwritten.size === 0 ? NONE : statement(node, unwritten)),
      before,
    );

  function statement(node: Statement, before: Unwritten): Unwritten {
    const after = node.type === "Repeat" ? before : block(node, before);
    switch (node.type) {
      case "If":
        return union(sequence(node.consequent, before), sequence(node.alternate, before));
      case "While":
      case "For":
      case "Repeat": {
        // Later trips have written no less than the first.
        const outer = jumps;
        jumps = { Break: NONE, Continue: NONE };
        const afterTrip = union(sequence(node.body, before), jumps.Continue);
        const atBreak = jumps.Break;
        jumps = outer;
        if (node.type === "Repeat") return union(block(node, afterTrip), atBreak);
        if (node.type === "For") sequence(node.step, afterTrip);
        return node.test.type === "Truth" && node.test.value ? atBreak : before;
      }
      case "Break":
      case "Continue":
        jumps[node.type] = union(jumps[node.type], before);
        return NONE;
      case "Return":
      case "Halt":
        return NONE;
      default:
        return after;
    }
  }

  sequence(body, new Set(names));
  return found;
}
