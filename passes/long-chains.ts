import {
  type Arithmetic,
  type Assign,
  type AvailableAssignments,
  assignedIn,
  availableAssignments,
  type Block,
  build,
  constantValue,
  definePass,
  fold,
  forEachStatement,
  gatherConstants,
  type If,
  isKept,
  isSameExpression,
  type Label,
  type PipelineContext,
  type Program,
  rewrite,
  type Statement,
  show,
  values,
  variablesIn,
  type While,
} from "whilec";

// The other passes first analyse the whole program and then rewrite it. Where each rewrite makes the next one
// possible, they take a round for each link. This pass rewrites while it analyses: it carries the available
// assignments once through the graph, and applies their transfer function to each statement as just rewritten.

/** Nearly all programs have settled by these rounds. Those of level 3 cost more, so there it starts sooner. */
const FIRST_ROUND = { level2: 9, level3: 4 };

/** A longer test is judged without what its further variables equal. */
const MOST_READS = 8;

export default definePass({
  name: "long-chains",
  description: "In late rounds, makes in one sweep the rewrites of which each enables the next.",
  extensions: "all",
  run(program, context) {
    const firstRound =
      context.pipeline.length === 1 ? 1 : isLevel3(context) ? FIRST_ROUND.level3 : FIRST_ROUND.level2;
    if (context.round < firstRound || program.body.length === 0) return program;
    const results = sweep(program, context);
    return rewrite(program, {
      Statement(node) {
        const { simpler, outcome } = results.get(context.block(node)) ?? {};
        if (node.type !== "If" && node.type !== "While") return simpler;
        if (outcome === undefined) return simpler && { ...node, test: (simpler as If | While).test };
        const text = node.type === "If" ? `its test is always ${outcome}` : "no run enters it";
        context.remarkRemoval(node, { text, holdsInSource: () => false }, { brief: true });
        return node.type === "While" ? null : outcome ? node.consequent : node.alternate;
      },
    });
  },
});

const isLevel3 = ({ pipeline }: PipelineContext): boolean =>
  pipeline.includes("collect-constants") && pipeline.includes("decided-tests");

interface Result {
  /** The statement with its own expression rewritten, if that changed. */
  readonly simpler: Statement | undefined;
  /** What its test always gives, if that lets the statement go. */
  readonly outcome?: boolean | undefined;
}

/** The blocks are in source order, so all the edges into one have been followed, apart from a loop's back edges. */
function sweep(program: Program, context: PipelineContext): Map<Block, Result> {
  const results = new Map<Block, Result>();
  const arriving = new Map<Label | undefined, AvailableAssignments>();
  const loopExits = new Map<Label | undefined, Label | undefined>();

  /** A loop is left with what held on entry, or at the end of a trip. So facts on a back edge go to its exit. */
  function flow(available: AvailableAssignments, to: Label | undefined): void {
    if (loopExits.has(to)) flow(available, loopExits.get(to));
    else arriving.set(to, arriving.get(to)?.join(available) ?? available);
  }

  function visit({ node, label, successors, trueEdgeExits }: Block, before: AvailableAssignments): Result {
    const [onTrue, onFalse] = trueEdgeExits ? [undefined, ...successors] : successors;
    switch (node.type) {
      case "If": {
        const simpler = simplified(node, before, context);
        const outcome = decidedOutcome(simpler ?? node, before, context);
        if (outcome !== false) flow(before, onTrue);
        if (outcome !== true) flow(before, onFalse);
        return { simpler, outcome };
      }
      case "While": {
        loopExits.set(label, onFalse);
        flow(before, onFalse);
        if (isSkipped(node, before)) return { simpler: undefined, outcome: false };
        const atHead = atHeadOf(node, before, context);
        const simpler = simplified(node, atHead, context);
        if (decidedOutcome(simpler ?? node, atHead, context) === false) return { simpler, outcome: false };
        flow(atHead, onTrue);
        return { simpler };
      }
      case "Assign":
      case "Skip":
      case "Read":
      case "Print":
      case "Assert":
      case "Assume": {
        const simpler = simplified(node, before, context);
        flow(isSelfAssignment(simpler ?? node) ? before : before.after(simpler ?? node), successors[0]);
        return { simpler };
      }
    }
  }

  flow(context.analysis(availableAssignments).before(program.body[0]), context.cfg.entry);
  for (const block of context.cfg.blocks) {
    const before = arriving.get(block.label);
    if (before) results.set(block, visit(block, before));
  }
  return results;
}

const isSelfAssignment = (node: Statement): boolean =>
  node.type === "Assign" && isSameExpression(node.value, build.variable(node.target));

function constantIn(name: string, available: AvailableAssignments): bigint | undefined {
  const value = available.valueIn(name);
  return value?.type === "Integer" ? value.value : undefined;
}

/** The statement after one step of each other pass's rewrites, in its own expression. */
function rewritten<S extends Statement>(
  node: S,
  available: AvailableAssignments,
  context: PipelineContext,
): S {
  function reused(value: Arithmetic): Arithmetic | undefined {
    const holder = available.holderOf(value);
    return holder === undefined ? undefined : build.variable(holder);
  }
  const { body } = rewrite(
    build.program([node]),
    {
      Variable({ name }) {
        const value = available.valueIn(name);
        if (value?.type === "Integer") return build.integer(value.value);
        return value?.type === "Variable" ? build.variable(value.name) : undefined;
      },
      Binary: (value) =>
        fold(value) ?? reused(value) ?? (isLevel3(context) ? gatherConstants(value) : undefined),
      Negate: (value) => fold(value) ?? reused(value),
      Comparison: (test) => fold(test),
      Not: (test) => fold(test),
      Logical: (test) => fold(test),
    },
    { except: (other) => other !== node },
  );
  return body[0] as S;
}

function simplified<S extends Statement>(
  node: S,
  available: AvailableAssignments,
  context: PipelineContext,
): S | undefined {
  const simpler = isKept(node) ? node : rewritten(node, available, context);
  if (simpler === node) return undefined;
  context.remark(node, () => ({
    text: `${show(node)} is the same as ${show(simpler)} here`,
    holdsInSource: () => false,
  }));
  return simpler;
}

/** Every run goes through the same states as before the sweep, so the value analysis still holds. */
function decidedOutcome(
  node: If | While,
  available: AvailableAssignments,
  context: PipelineContext,
): boolean | undefined {
  const { test } = node;
  if (isKept(node)) return undefined;
  if (test.type === "Truth") return test.value;
  if (!isLevel3(context)) return undefined;
  let known = context.analysis(values).before(node);
  for (const name of variablesIn(test).slice(0, MOST_READS)) {
    const value = available.valueIn(name);
    if (value) known = known.assuming(build.comparison("=", name, value), true);
  }
  return known.canFault(test) ? undefined : known.outcome(test);
}

const isSkipped = (loop: While, before: AvailableAssignments): boolean =>
  !isKept(loop) && constantValue(loop.test, { get: (name) => constantIn(name, before) }) === false;

/**
 * What holds at a loop's test on every trip. A variable that the body writes is forgotten, unless all that is stored
 * in it folds to the constant that it has on entry. Each that keeps its constant may let others fold.
 */
function atHeadOf(
  { body }: While,
  before: AvailableAssignments,
  context: PipelineContext,
): AvailableAssignments {
  const pending = [...assignedIn(body)];
  // A `read` leaves nothing known about its variable.
  let atHead = pending.reduce((available, name) => available.after(build.read(name)), before);

  const otherwiseWritten = assignedIn(rewrite(build.program(body), { Assign: () => null }).body);
  const unfolded = new Map(pending.map((name): [string, Assign[]] => [name, []]));
  const dependents = new Map(pending.map((name): [string, string[]] => [name, []]));
  forEachStatement(body, (node) => {
    if (node.type !== "Assign" || otherwiseWritten.has(node.target)) return;
    unfolded.get(node.target)?.push(node);
    for (const name of variablesIn(node.value)) dependents.get(name)?.push(node.target);
  });

  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    const constant = constantIn(name, before);
    const stores = unfolded.get(name) ?? [];
    if (constant === undefined || stores.length === 0) continue;
    const keeping = build.assign(name, constant);
    const keepsIt = (store: Assign): boolean =>
      isSameExpression(rewritten(store, atHead, context).value, keeping.value);
    while (stores.length > 0 && keepsIt(stores[stores.length - 1])) stores.pop();
    if (stores.length > 0) continue;
    atHead = atHead.after(keeping);
    for (const dependent of dependents.get(name) ?? []) pending.push(dependent);
  }
  return atHead;
}
