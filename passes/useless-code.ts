import {
  build,
  definePass,
  type Facts,
  forEachExpression,
  isKept,
  liveness,
  loopEnds,
  mayFault,
  neededStatements,
  type PassContext,
  rewrite,
  type Statement,
  show,
  type Values,
  values,
} from "whilec";

type Known = Facts<Values, Statement>;

/** What can be observed even if nothing reads its result. */
function mustStay(node: Statement, known: Known): boolean {
  if (isKept(node)) return true;
  switch (node.type) {
    case "Assign":
      return known.before(node).canFault(node.value);
    case "If":
      return known.before(node).canFault(node.test);
    case "While":
      return known.before(node).canFault(node.test) || !loopEnds(node, known);
    case "Skip":
      return false;
    case "Read":
    case "Print":
    case "Assert":
    case "Assume":
      return true;
  }
}

export default definePass({
  name: "useless-code",
  description: "Removes dead divisions and loops that are safe, and assignments that no run reads.",
  run(program, context) {
    const known = context.analysis(values);
    // Need does not flow back along a path that no run takes.
    const need = neededStatements(program, context, (node) => mustStay(node, known), {
      takes: (node, outcome) => known.before(node).assuming(node.test, outcome).isReachable,
      completes: (node) => known.after(node).isReachable,
    });
    return rewrite(program, {
      Statement(node) {
        if (node.type === "Skip" || need.isNeeded(node)) return;
        context.remark(node, () => reasonFor(node, known, context));
        return null;
      },
    });
  },
});

function reasonFor(node: Statement, known: Known, context: PassContext): string {
  const written = context.source?.statement(node) ?? node;
  if (node.type === "If") return "removed if: it has nothing left to do";
  if (node.type === "While")
    return `removed while ${show(written)}: it always ends, and nothing depends on it`;
  const reasons = [];
  if (node.type === "Assign") {
    const facts = context.source?.statement(node) ? context.source : context;
    const isRead = facts.analysis(liveness).after(written).has(node.target);
    reasons.push(`no run ${isRead ? "takes this value to a read that matters" : "needs this value"}`);
    forEachExpression(node.value, (inner) => {
      if (inner.type !== "Binary" || !"/%".includes(inner.operator)) return;
      if (mayFault({ ...inner, left: build.integer(1) }))
        reasons.push(`it cannot fault: ${known.before(node).explain(inner.right)} here`);
    });
  }
  return `removed ${show(written)}: ${[...new Set(reasons)].join(", and ")}`;
}
