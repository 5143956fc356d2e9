import { constantValue, definePass, isKept, mustFault, type Statement, show } from "whilec";

const outcomeOf = (node: Statement): boolean | undefined =>
  "test" in node ? constantValue(node.test) : undefined;

function alwaysFaults(node: Statement): boolean {
  if ((node.type === "Assert" || node.type === "Assume") && outcomeOf(node) === false) return true;
  return "test" in node ? mustFault(node.test) : "value" in node && mustFault(node.value);
}

/** Replaces the statements in source order, where `rewrite` goes from the leaves up. Gives `body` itself if none changed. */
export function replaceEach(
  body: readonly Statement[],
  replace: (node: Statement) => readonly Statement[],
): readonly Statement[] {
  const result: Statement[] = [];
  for (const node of body) for (const next of replace(node)) result.push(next);
  return result.length === body.length && result.every((node, at) => node === body[at]) ? body : result;
}

/**
 * Nothing is reached past a certain fault, or along an edge that a constant test never takes. A loop's back
 * edge reaches nothing new, so one walk in source order finds the least solution.
 */
export default definePass({
  name: "unreachable-code",
  description: "Removes constant tests, and code that no run can reach.",
  idempotent: true,
  run(program, context) {
    /** Whether a run can get to where the walk now stands. */
    let isReached = true;

    function sequence(body: readonly Statement[], isEntered: boolean): readonly Statement[] {
      isReached = isEntered;
      return replaceEach(body, statement);
    }

    function statement(original: Statement): readonly Statement[] {
      const isEntered = isReached;
      const outcome = outcomeOf(original);
      const node = walkedThrough(original, outcome);
      // A skip may be holding an empty body's place; dead-assignments knows which are needless.
      if (node.type === "Skip" || isKept(node)) return [node];
      if (!isEntered) return removed(node, "no run reaches it");
      const isPointless = node.type === "If" ? outcome !== undefined : outcome === (node.type !== "While");
      if (!isPointless) return [node];
      const taken = node.type !== "If" ? [] : outcome ? node.consequent : node.alternate;
      return removed(node, `its test is always ${outcome}`, taken);
    }

    /** Takes the walk to the end of a statement, and gives the statement with what is left of its bodies. */
    function walkedThrough(node: Statement, outcome: boolean | undefined): Statement {
      isReached &&= !alwaysFaults(node);
      const onTrue = isReached && outcome !== false;
      const onFalse = isReached && outcome !== true;
      if (node.type === "While") {
        const body = sequence(node.body, onTrue);
        isReached = onFalse;
        return body === node.body ? node : { ...node, body };
      }
      if (node.type !== "If") return node;
      const consequent = sequence(node.consequent, onTrue);
      const firstEnds = isReached;
      const alternate = sequence(node.alternate, onFalse);
      isReached ||= firstEnds;
      const isSame = consequent === node.consequent && alternate === node.alternate;
      return isSame ? node : { ...node, consequent, alternate };
    }

    function removed(node: Statement, why: string, rest: readonly Statement[] = []): readonly Statement[] {
      context.remark(
        node,
        () => `removed ${nameOf(context.source?.statement(node) ?? node)}: ${context.caveat(node)}${why}`,
      );
      return rest;
    }

    const body = sequence(program.body, true);
    return body === program.body ? program : { ...program, body };
  },
});

function nameOf(node: Statement): string {
  return node.type === "If" || node.type === "While"
    ? `${node.type.toLowerCase()} ${show(node)}`
    : show(node);
}
