import {
  type Assign,
  assignedIn,
  definePass,
  liveness,
  mayFault,
  readIn,
  rewrite,
  type Statement,
  show,
  variablesIn,
} from "whilec";

/** Whether an assignment can be put off until after a statement. */
function canPass({ target, value }: Assign, other: Statement): boolean {
  const assigned = assignedIn([other]);
  return !readIn([other]).has(target) && ![target, ...variablesIn(value)].some((name) => assigned.has(name));
}

export default definePass({
  name: "sink",
  description: "Moves an assignment into the one arm of a later if that needs its value.",
  after: "dead-assignments",
  run: (program, context) =>
    rewrite(program, {
      Body(statements) {
        const live = context.analysis(liveness);
        for (const [from, node] of statements.entries()) {
          if (node.type !== "Assign" || mayFault(node.value)) continue;
          const to = statements.findIndex((other, at) => at > from && !canPass(node, other));
          const branch = statements[to];
          if (branch?.type !== "If" || variablesIn(branch.test).includes(node.target)) continue;
          const isLiveIfTrue = live.onEdge(branch, true).has(node.target);
          if (isLiveIfTrue === live.onEdge(branch, false).has(node.target)) continue;

          context.remark(node, `${show(node)} is needed only if ${show(branch)} is ${isLiveIfTrue}`);
          const arm = isLiveIfTrue ? "consequent" : "alternate";
          return statements.with(to, { ...branch, [arm]: [node, ...branch[arm]] }).toSpliced(from, 1);
        }
      },
    }),
});
