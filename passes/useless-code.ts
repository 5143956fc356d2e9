import {
  type Block,
  build,
  defineAnalysis,
  definePass,
  type Facts,
  forEachExpression,
  isKept,
  liveness,
  loopEnds,
  mayFault,
  neededCode,
  type PassContext,
  type PersistentSet,
  rewrite,
  type Statement,
  setOf,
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

const canGo = (node: Statement, outcome: boolean, known: Known): boolean =>
  (node.type !== "If" && node.type !== "While") ||
  known.before(node).assuming(node.test, outcome).isReachable;

/** Whether a run can end at a block that is an exit of the graph. */
function canLeave({ node, trueEdgeExits, successors }: Block, known: Known): boolean {
  return canGo(node, trueEdgeExits, known) || (successors.length === 0 && canGo(node, false, known));
}

export default definePass({
  name: "useless-code",
  description: "Removes dead divisions and loops that are safe, and assignments that no run reads.",
  run(program, context) {
    const known = context.analysis(values);
    const verdicts = new Map<Statement, boolean>();
    const needs = neededCode((node) => {
      if (!verdicts.has(node)) verdicts.set(node, mustStay(node, known));
      return verdicts.get(node) as boolean;
    });
    const nothing = (fact: PersistentSet): PersistentSet => fact.intersect([]);
    const exits = new Set(context.cfg.exits);
    const neededAfter = (block: Block, after: PersistentSet): PersistentSet => {
      if (!known.after(block.node).isReachable) return nothing(after);
      return exits.has(block.label) && canLeave(block, known) ? after.union(context.liveOut) : after;
    };
    // Need does not flow back along a path that no run takes.
    const needed = context.analysis(
      defineAnalysis<PersistentSet>({
        ...needs,
        boundary: () => setOf(),
        transfer: (block, after, scope) => needs.transfer(block, neededAfter(block, after), scope),
        edge: ({ node }, outcome, after) => (canGo(node, outcome, known) ? after : nothing(after)),
      }),
    );
    return rewrite(program, {
      Statement(node) {
        const block = context.block(node);
        if (node.type === "Skip" || needs.isNeeded(block, neededAfter(block, needed.after(node)))) return;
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
