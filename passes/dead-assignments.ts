import {
  assignedIn,
  type Call,
  type Cfg,
  defineAnalysis,
  definePass,
  forEachStatement,
  isDead,
  isLoop,
  liveness,
  mustStay,
  type PipelineContext,
  type Program,
  type Reason,
  rewrite,
  type Statement,
  strongLivenessWithTests,
  unionLattice,
} from "whilec";

/**
 * Removes `x := a` if x is not strongly live after it and a has no effect. By the same rule it removes a store to an
 * array that is not live, a call, an `if` whose outcome is not live, and `skip`. Loops, jumps, reads, prints and checks always stay.
 */
export default definePass({
  name: "dead-assignments",
  description: "Removes assignments, ifs and skips that nothing observable depends on.",
  extensions: "all",
  idempotent: true,
  run(program, context) {
    const live = context.analysis(strongLivenessWithTests);
    const placeholders = soleSkips(program);
    const whyDead = explainer(context);
    return rewrite(program, {
      Statement(node) {
        if (!isDead(context.block(node), live.after(node)) || placeholders.has(node)) return;
        if (node.type === "Call") context.remarkRemoval(node, () => whyCallIsDead(node, context));
        else if (node.type === "If")
          context.remarkRemoval(node, "it has nothing left to do", { brief: true });
        else context.remarkRemoval(node, () => whyDead(node));
        return null;
      },
    });
  },
});

/** A `skip` stays where it is all of a loop's body, a `then` arm or the program. */
function soleSkips(program: Program): Set<Statement> {
  const skips = new Set<Statement>();
  const consider = (body: readonly Statement[]): void => {
    if (body.length === 1 && body[0].type === "Skip") skips.add(body[0]);
  };
  consider(program.body);
  forEachStatement(program.body, (node) => {
    if (isLoop(node)) consider(node.body);
    if (node.type === "If") consider(node.consequent);
  });
  return skips;
}

// The rest only explains. It runs if someone asks why.

const writtenLater = defineAnalysis({
  name: "written-later",
  direction: "backward",
  extensions: "all",
  lattice: () => unionLattice(),
  kill: () => [],
  gen: ({ writes }) => writes,
});

const whyCallIsDead = ({ callee }: Call, { source }: PipelineContext): Reason => ({
  text: `${callee} has no effect, and nothing depends on what the call writes`,
  holdsInSource: (written) =>
    !mustStay(written) &&
    [...assignedIn([written])].every(
      (name) => !source.analysis(strongLivenessWithTests).after(written).has(name),
    ),
});

/** Each reason is about the source, unless a pass made the statement. */
function explainer(context: PipelineContext): (node: Statement) => Reason {
  const writtenTwice = new Map<Cfg, Set<string>>();
  return (node) => {
    const written = context.source.statement(node);
    const [subject, facts] = written ? [written, context.source] : [node, context];
    if (subject.type === "Skip") return "it does nothing";
    const target = targetOf(subject);
    if (target === undefined || target !== targetOf(node))
      return { text: "nothing depends on it", holdsInSource: () => false };
    if (facts.analysis(strongLivenessWithTests).after(subject).has(target)) {
      return `every use of this value of ${target} was replaced or removed`;
    }
    if (facts.analysis(liveness).after(subject).has(target))
      return `the value of ${target} feeds only dead code`;
    if (subject.type !== "Assign") return `nothing reads the array ${target} after it`;
    // An assignment in a loop does not count as overwriting itself.
    if (!writtenTwice.has(facts.cfg)) writtenTwice.set(facts.cfg, namesWrittenTwice(facts.cfg));
    const isOverwritten =
      writtenTwice.get(facts.cfg)?.has(target) && facts.analysis(writtenLater).after(subject).has(target);
    return `the value of ${target} is ${isOverwritten ? "overwritten before any read" : "never read"}`;
  };
}

function targetOf(node: Statement): string | undefined {
  if (node.type === "Store" || node.type === "UpdateCell") return node.array;
  return node.type === "Assign" ? node.target : undefined;
}

function namesWrittenTwice({ blocks }: Cfg): Set<string> {
  const [once, twice] = [new Set<string>(), new Set<string>()];
  for (const name of blocks.flatMap(({ writes }) => writes)) (once.has(name) ? twice : once).add(name);
  return twice;
}
