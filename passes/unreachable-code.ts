import {
  constantValue,
  defineAnalysis,
  definePass,
  forEachStatement,
  isKept,
  mustFault,
  rewrite,
  type Statement,
  show,
} from "whilec";

const outcomeOf = (node: Statement): boolean | undefined =>
  "test" in node ? constantValue(node.test) : undefined;

function alwaysFaults(node: Statement): boolean {
  if ((node.type === "Assert" || node.type === "Assume") && outcomeOf(node) === false) return true;
  return "test" in node ? mustFault(node.test) : "value" in node && mustFault(node.value);
}

/** Nothing is reached past a certain fault, or along an edge that a constant test never takes. */
const reachability = defineAnalysis<boolean>({
  name: "reachability",
  direction: "forward",
  lattice: { bottom: false, join: (left, right) => left || right, equals: (left, right) => left === right },
  boundary: () => true,
  transfer: ({ node }, isReached) => isReached && !alwaysFaults(node),
  edge: ({ node }, outcome, isReached) => isReached && outcomeOf(node) !== !outcome,
});

export default definePass({
  name: "unreachable-code",
  description: "Removes constant tests, and code that no run can reach.",
  idempotent: true,
  run(program, context) {
    let hasCause = false;
    forEachStatement(program.body, (node) => {
      hasCause ||= outcomeOf(node) !== undefined || alwaysFaults(node);
    });
    if (!hasCause) return program;
    const reached = context.analysis(reachability);
    const describe = (node: Statement): string => nameOf(context.source?.statement(node) ?? node);
    return rewrite(
      program,
      {
        Statement(node) {
          // A skip may be holding an empty body's place; dead-assignments knows which are needless.
          if (node.type === "Skip") return;
          if (!reached.before(node)) {
            context.remark(node, () => `removed ${describe(node)}: no run reaches it`);
            return null;
          }
          const outcome = outcomeOf(node);
          const isPointless =
            node.type === "If" ? outcome !== undefined : outcome === (node.type !== "While");
          if (!isPointless) return;
          context.remark(node, () => `removed ${describe(node)}: its test is always ${outcome}`);
          if (node.type !== "If") return null;
          return outcome ? node.consequent : node.alternate;
        },
      },
      { except: isKept },
    );
  },
});

function nameOf(node: Statement): string {
  return node.type === "If" || node.type === "While"
    ? `${node.type.toLowerCase()} ${show(node)}`
    : show(node);
}
