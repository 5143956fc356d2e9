import {
  type Cfg,
  defineAnalysis,
  definePass,
  forEachStatement,
  isKept,
  liveness,
  mayFault,
  neededStatements,
  type PassContext,
  type Program,
  rewrite,
  type Statement,
  show,
  unionLattice,
} from "whilec";

/** A loop may never end, and a fault, a print and a read can be observed. */
function mustStay(node: Statement): boolean {
  if (isKept(node)) return true;
  if (node.type === "Assign") return mayFault(node.value);
  return node.type === "If" ? mayFault(node.test) : node.type !== "Skip";
}

export default definePass({
  name: "dead-assignments",
  description: "Removes assignments, ifs and skips that nothing observable depends on.",
  idempotent: true,
  run(program, context) {
    const need = neededStatements(program, context, mustStay);
    const placeholders = soleSkips(program);
    const reasons = explainer(program, context);
    return rewrite(program, {
      Statement(node) {
        if (need.isNeeded(node) || placeholders.has(node)) return;
        context.remark(node, () => reasons(node));
        return null;
      },
    });
  },
});

/** A `skip` is not needless where it is all of a loop's body, a `then` arm or the program. */
function soleSkips(program: Program): Set<Statement> {
  const skips = new Set<Statement>();
  const consider = (body: readonly Statement[]): void => {
    if (body.length === 1 && body[0].type === "Skip") skips.add(body[0]);
  };
  consider(program.body);
  forEachStatement(program.body, (node) => {
    if (node.type === "While") consider(node.body);
    if (node.type === "If") consider(node.consequent);
  });
  return skips;
}

// The rest only explains. It runs if someone asks why.

type Need = ReturnType<typeof neededStatements>;

const shared = new WeakMap<Cfg, Set<string>>();

/** The variables that more than one block writes: an assignment in a loop does not overwrite itself. */
function sharedIn(cfg: Cfg): Set<string> {
  if (!shared.has(cfg)) {
    const seen = new Set<string>();
    const isRepeat = (name: string): boolean => seen.has(name) || !seen.add(name);
    shared.set(cfg, new Set(cfg.blocks.flatMap(({ writes }) => writes).filter(isRepeat)));
  }
  return shared.get(cfg) as Set<string>;
}

const writtenLater = defineAnalysis({
  name: "written-later",
  direction: "backward",
  lattice: () => unionLattice(),
  kill: () => [],
  gen: ({ writes }, { cfg }) => writes.filter((name) => sharedIn(cfg).has(name)),
});

/** By the set of results, which each run of the pipeline makes anew: the same tree may be run with others. */
const needs = new WeakMap<ReadonlySet<string>, Need>();

function needInSource(source: Program, { liveOut }: PassContext): Need {
  if (!needs.has(liveOut)) needs.set(liveOut, neededStatements(source, { liveOut }, mustStay));
  return needs.get(liveOut) as Need;
}

/** Each reason is about the program as it was written, which other passes may have changed since. */
function explainer(program: Program, context: PassContext): (node: Statement) => string {
  const asWritten = context.source?.program ?? program;
  return (node) => {
    const written = context.source?.statement(node);
    const facts = written && context.source ? context.source : context;
    const old = written ?? node;
    if (old.type === "Skip") return "removed skip: it does nothing";
    if (old.type === "If") return "removed if: it has nothing left to do";
    const removed = `removed ${show(old)}:`;
    if (old.type !== "Assign" || node.type !== "Assign" || old.target !== node.target) {
      return `${removed} after other changes, nothing depends on it`;
    }
    const { target } = old;
    if (written && needInSource(asWritten, context).isRead(old)) {
      return `${removed} every use of this value of ${target} was replaced or removed`;
    }
    const value = `${removed} the value of ${target}`;
    if (facts.analysis(liveness).after(old).has(target)) return `${value} feeds only dead code`;
    const isOverwritten = facts.analysis(writtenLater).after(old).has(target);
    return `${value} is ${isOverwritten ? "overwritten before any read" : "never read"}`;
  };
}
