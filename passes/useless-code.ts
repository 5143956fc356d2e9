import {
  type Assign,
  build,
  definePass,
  type Facts,
  forEachExpression,
  forEachStatement,
  isKept,
  liveness,
  loopEnds,
  mayFault,
  neededStatements,
  type PassContext,
  type Program,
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
    const reasonFor = explainer(program, context, need);
    return rewrite(program, {
      Statement(node) {
        if (node.type === "Skip" || need.isNeeded(node)) return;
        context.remark(node, () => reasonFor(node));
        return null;
      },
    });
  },
});

// The rest only explains. It runs if someone asks why.

type Need = ReturnType<typeof neededStatements>;

function explainer(program: Program, context: PassContext, need: Need): (node: Statement) => string {
  const { source } = context;
  let sourceNeed: Need | undefined;

  /** Another pass may have replaced a use that the source has. */
  function caveatOnNeed(node: Statement): string {
    const written = source?.statement(node);
    if (!source || !written || source.program === program) return context.caveat(node);
    sourceNeed ??= needInSource(source.program);
    return sourceNeed.isNeeded(written) ? "after other changes, " : context.caveat(node);
  }

  /** What the source needs, knowing nothing of values but that what goes now ends and cannot fault. */
  function needInSource(asWritten: Program): Need {
    const going = new Set<Statement | undefined>();
    forEachStatement(program.body, (node) => need.isNeeded(node) || going.add(source?.statement(node)));
    const canBeObserved = (node: Statement): boolean =>
      node.type === "Assign"
        ? mayFault(node.value)
        : node.type === "If"
          ? mayFault(node.test)
          : node.type !== "Skip";
    return neededStatements(
      asWritten,
      { liveOut: context.liveOut },
      (node) => isKept(node) || (canBeObserved(node) && !going.has(node)),
    );
  }

  function whyUnneeded(node: Assign): string {
    const written = source?.statement(node);
    const wasDead =
      written?.type === "Assign" && !source?.analysis(liveness).after(written).has(written.target);
    return wasDead
      ? "no run needs this value"
      : `${caveatOnNeed(node)}no run takes this value to a read that matters`;
  }

  function whySafe(node: Assign): string[] {
    const reasons = new Set<string>();
    const here = context.analysis(values).before(node);
    forEachExpression(node.value, (inner) => {
      if (inner.type !== "Binary" || !"/%".includes(inner.operator)) return;
      if (!mayFault({ ...inner, left: build.integer(1) })) return;
      const caveat = context.caveat(node, inner.right);
      reasons.add(`${caveat}${caveat ? show(inner) : "it"} cannot fault: ${here.explain(inner.right)} here`);
    });
    return [...reasons];
  }

  return (node) => {
    const written = show(source?.statement(node) ?? node);
    if (node.type === "Assign")
      return `removed ${written}: ${[whyUnneeded(node), ...whySafe(node)].join(", and ")}`;
    if (node.type === "While")
      return `removed while ${written}: ${caveatOnNeed(node)}it always ends, and nothing depends on it`;
    return "removed if: it has nothing left to do";
  };
}
