import {
  type Assign,
  type Block,
  defineAnalysis,
  definePass,
  liveness,
  mayFault,
  type PassContext,
  type PersistentSet,
  type Program,
  rewrite,
  type Statement,
  strongLiveness,
  unionLattice,
} from "whilec";

// Strong liveness, where the test of an `if` counts as a use only if something that it controls is
// needed. A needed block tells its test so by "reading" a token that stands for its depth of nesting.
// The token flows backward like any variable, until the test at that depth "writes" it.

const tokens: string[][] = [];

function tokenAt(depth: number): readonly string[] {
  tokens[depth] ??= [`#${depth}`];
  return tokens[depth];
}

/** The one definition of what is not dead. */
function isNeeded({ node, depth }: Block, after: PersistentSet): boolean {
  switch (node.type) {
    case "Assign":
      return after.has(node.target) || mayFault(node.value);
    case "If":
      return after.has(tokenAt(depth + 1)[0]) || mayFault(node.test);
    case "Skip":
      return false;
    // A loop may never end, and the others can be observed.
    case "While":
    case "Read":
    case "Print":
    case "Assert":
    case "Assume":
      return true;
  }
}

const neededVariables = defineAnalysis<PersistentSet>({
  ...strongLiveness,
  transfer(block, after) {
    if (!isNeeded(block, after)) return after;
    const isTest = block.node.type === "If" || block.node.type === "While";
    return after
      .minus(isTest ? tokenAt(block.depth + 1) : block.writes)
      .union(block.reads)
      .union(tokenAt(block.depth));
  },
});

export default definePass({
  name: "dead-assignments",
  description: "Removes assignments, ifs and skips that nothing observable depends on.",
  idempotent: true,
  run(program, context) {
    const needed = context.analysis(neededVariables);
    const placeholders = soleSkips(program, context);
    const reasons = explainer(context);
    return rewrite(program, {
      Statement(node) {
        if (isNeeded(context.block(node), needed.after(node)) || placeholders.has(node)) return;
        context.remark(node, () => reasons(node));
        return null;
      },
    });
  },
});

/** A `skip` is not needless where it is all of a loop's body, a `then` arm or the program. */
function soleSkips(program: Program, { cfg }: PassContext): Set<Statement> {
  const skips = new Set<Statement>();
  const consider = (body: readonly Statement[]): void => {
    if (body.length === 1 && body[0].type === "Skip") skips.add(body[0]);
  };
  consider(program.body);
  for (const { node } of cfg.blocks) {
    if (node.type === "While") consider(node.body);
    if (node.type === "If") consider(node.consequent);
  }
  return skips;
}

// The rest only explains. It runs if someone asks why.

const writtenLater = defineAnalysis({
  name: "written-later",
  direction: "backward",
  lattice: () => unionLattice(),
  kill: () => [],
  gen: (block) => block.writes,
});

function explainer(context: PassContext): (node: Statement) => string {
  let writers: Map<string, number> | undefined;
  const isOverwritten = (node: Assign): boolean => {
    if (writers === undefined) {
      writers = new Map();
      for (const { writes } of context.cfg.blocks) {
        for (const name of writes) writers.set(name, (writers.get(name) ?? 0) + 1);
      }
    }
    // An assignment in a loop does not count as overwriting itself.
    return writers.get(node.target) !== 1 && context.analysis(writtenLater).after(node).has(node.target);
  };
  return (node) => {
    if (node.type === "Skip") return "removed skip: it does nothing";
    if (node.type !== "Assign") return "removed if: it has nothing left to do";
    const removed = `removed ${context.block(node).text}: the value of ${node.target}`;
    if (context.analysis(liveness).after(node).has(node.target)) return `${removed} feeds only dead code`;
    return `${removed} is ${isOverwritten(node) ? "overwritten before any read" : "never read"}`;
  };
}
