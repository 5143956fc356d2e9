import {
  type Assign,
  build,
  type Claim,
  definePass,
  forEachExpression,
  forEachStatement,
  liveness,
  loopEnds,
  mayFault,
  mustStay,
  neededStatements,
  type PipelineContext,
  type Program,
  type Reason,
  rewrite,
  type Statement,
  show,
  values,
} from "whilec";

/** dead-assignments, with the value analysis to say what cannot fault, which loops end and which paths are taken. */
export default definePass({
  name: "useless-code",
  description: "Removes dead divisions and loops that are safe, and assignments that no run reads.",
  extensions: "all",
  run(program, context) {
    const known = context.analysis(values);
    const stays = (node: Statement): boolean =>
      mustStay(node, {
        canFault: (operand) => known.before(node).canFault(operand),
        ends: () => node.type === "While" && loopEnds(node, known),
      });
    const need = neededStatements(program, context, stays, {
      takes: (node, outcome) => known.onEdge(node, outcome).isReachable,
      completes: (node) => known.after(node).isReachable,
    });
    const whyUseless = explainer(program, context, need);
    return rewrite(program, {
      Statement(node) {
        if (node.type === "Skip" || need.isNeeded(node)) return;
        if (node.type === "If") context.remarkRemoval(node, "it has nothing left to do", { brief: true });
        else context.remarkRemoval(node, () => whyUseless(node));
        return null;
      },
    });
  },
});

// The rest only explains. It runs if someone asks why.

type Need = ReturnType<typeof neededStatements>;

function explainer(program: Program, context: PipelineContext, need: Need): (node: Statement) => Reason {
  const { source } = context;
  let sourceNeed: Need | undefined;

  /** Another pass may have replaced a use that the source has. */
  function wasUnneeded(written: Statement): boolean {
    if (source.program === program) return true;
    sourceNeed ??= needInSource();
    return !sourceNeed.isNeeded(written);
  }

  /** What the source needs, knowing nothing of values but that what goes now ends and cannot fault. */
  function needInSource(): Need {
    const going = new Set<Statement | undefined>();
    forEachStatement(program.body, (node) => need.isNeeded(node) || going.add(source.statement(node)));
    return neededStatements(
      source.program,
      { liveOut: context.liveOut },
      (node) => mustStay(node) && !going.has(node),
    );
  }

  function whyUnneeded(node: Assign): Claim | string {
    const written = source.statement(node);
    const wasDead =
      written?.type === "Assign" && !source.analysis(liveness).after(written).has(written.target);
    return wasDead
      ? "no run needs this value"
      : { text: "no run takes this value to a read that matters", holdsInSource: wasUnneeded };
  }

  function whySafe(node: Assign): Claim[] {
    const claims: Claim[] = [];
    forEachExpression(node.value, (division) => {
      if (division.type !== "Binary" || !"/%".includes(division.operator)) return;
      if (!mayFault({ ...division, left: build.integer(1) })) return;
      const why = `cannot fault: ${context.analysis(values).before(node).explain(division.right)} here`;
      claims.push({ text: `${show(division)} ${why}`, textInSource: `it ${why}`, about: [division.right] });
    });
    return claims;
  }

  return (node) =>
    node.type === "Assign"
      ? [whyUnneeded(node), ...whySafe(node)]
      : {
          text: `${node.type === "While" ? "it always ends, and " : ""}nothing depends on it`,
          holdsInSource: wasUnneeded,
        };
}
