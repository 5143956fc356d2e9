import {
  type Arithmetic,
  type Assign,
  build,
  type Claim,
  cellOf,
  deadCells,
  definePass,
  type Expression,
  forEachExpression,
  forEachStatement,
  isKept,
  isLoop,
  type Loop,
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
  type Store,
  show,
  type UpdateCell,
  values,
} from "whilec";

const isStore = (node: Statement): node is Store | UpdateCell =>
  node.type === "Store" || node.type === "UpdateCell";
const isLocalJump = ({ type }: Statement): boolean => type === "Break" || type === "Continue";

/** dead-assignments, with the value analysis to say what cannot fault, which loops end and which paths are taken. */
export default definePass({
  name: "useless-code",
  description: "Removes dead divisions and loops that are safe, and assignments that no run reads.",
  extensions: "all",
  run(program, context) {
    const known = context.analysis(values);
    const hasEffect = (node: Statement): boolean =>
      mustStay(node, {
        canFault: (operand) => known.before(node).canFault(operand),
        ends: () => isLoop(node) && loopEnds(node, known),
      });
    // The body of a `repeat` runs whatever its test says, so the test would count as dead while the body does not.
    const need = neededStatements(program, context, (node) => node.type === "Repeat" || hasEffect(node), {
      takes: (node, outcome) => known.onEdge(node, outcome).isReachable,
      completes: (node) => known.after(node).isReachable,
    });

    /** A `repeat` and a jump count as needed, so a loop with either can only go as a whole. */
    function isIdleAsAWhole(loop: Loop): boolean {
      const inside: Statement[] = [];
      forEachStatement([loop], (node) => inside.push(node));
      if (!inside.some((node) => node.type === "Repeat" || isLocalJump(node)) || need.isReadAfter(loop))
        return false;
      return !inside.some((node) => (isLocalJump(node) ? isKept(node) : hasEffect(node)));
    }

    const isDeadStore = (node: Statement): boolean =>
      isStore(node) &&
      context
        .analysis(deadCells)
        .after(node)
        .has(show(cellOf(node))) &&
      !hasEffect(node);

    const useless = new Set<Statement>();
    forEachStatement(program.body, (node) => {
      if (!need.isNeeded(node) || isDeadStore(node)) useless.add(node);
      else if (!useless.has(node) && isLoop(node) && isIdleAsAWhole(node))
        forEachStatement([node], (inner) => useless.add(inner));
    });

    const whyUseless = explainer(program, context, useless);
    return rewrite(program, {
      Statement(node) {
        if (node.type === "Skip" || !useless.has(context.block(node).node)) return;
        if (node.type === "If") context.remarkRemoval(node, "it has nothing left to do", { brief: true });
        else context.remarkRemoval(node, () => whyUseless(node));
        return null;
      },
    });
  },
});

// The rest only explains. It runs if someone asks why.

type Write = Assign | Store | UpdateCell;

type Need = ReturnType<typeof neededStatements>;

function explainer(
  program: Program,
  context: PipelineContext,
  useless: ReadonlySet<Statement>,
): (node: Statement) => Reason {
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
    const going = new Set(Array.from(useless, (node) => source.statement(node)));
    return neededStatements(
      source.program,
      { liveOut: source.liveOut },
      (node) => mustStay(node) && !going.has(node),
    );
  }

  function isDeadInSource(written: Write): boolean {
    const live = source.analysis(liveness).after(written);
    if (written.type === "Assign") return !live.has(written.target);
    return (
      !live.has(written.array) ||
      source
        .analysis(deadCells)
        .after(written)
        .has(show(cellOf(written)))
    );
  }

  function whyUnneeded(node: Write): Claim | string {
    const written = source.statement(node);
    const wasDead = written !== undefined && written.type === node.type && isDeadInSource(written as Write);
    return wasDead
      ? "no run needs this value"
      : { text: "no run takes this value to a read that matters", holdsInSource: wasUnneeded };
  }

  function whySafe(node: Write): Claim[] {
    const claims: Claim[] = [];
    const evaluated = node.type === "Assign" ? [node.value] : [cellOf(node), node.value];
    for (const whole of evaluated) {
      forEachExpression(whole, (operation) => {
        const operand = checkedOperandOf(operation);
        if (operand === undefined) return;
        const why = `cannot fault: ${context.analysis(values).before(node).explain(operand)} here`;
        const subject = operation.type === "Cell" ? show(operation) : "it";
        claims.push({
          text: `${show(operation)} ${why}`,
          textInSource: `${subject} ${why}`,
          about: [operand],
        });
      });
    }
    return claims;
  }

  return (node) => {
    if (node.type === "Assign" || isStore(node)) return [whyUnneeded(node), ...whySafe(node)];
    if (isLocalJump(node)) return "it goes with its loop";
    const text = `${isLoop(node) ? "it always ends, and " : ""}nothing depends on it`;
    return { text, holdsInSource: wasUnneeded };
  };
}

/** The divisor or the index for which an operation could fault, going by its text alone. */
function checkedOperandOf(operation: Expression): Arithmetic | undefined {
  if (operation.type === "Cell")
    return operation.size !== undefined && mayFault(operation) ? operation.index : undefined;
  if (operation.type !== "Binary" || !"/%".includes(operation.operator)) return undefined;
  return mayFault({ ...operation, left: build.integer(1) }) ? operation.right : undefined;
}
