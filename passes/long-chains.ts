import {
  type Arithmetic,
  type Assign,
  type AvailableAssignments,
  assignedIn,
  availableAssignments,
  type Block,
  build,
  type Compound,
  type Condition,
  constantValue,
  definePass,
  fold,
  forEachStatement,
  gatherConstants,
  type Integer,
  isCondition,
  isKept,
  isLoop,
  isPure,
  isSameExpression,
  type Label,
  type Loop,
  type PipelineContext,
  type Program,
  remainsOf,
  rewrite,
  type Statement,
  show,
  type Truth,
  values,
  variablesIn,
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
        if (node.type !== "If" && !isLoop(node)) return simpler;
        if (outcome === undefined) return simpler && { ...node, test: (simpler as Compound).test };
        const text = node.type === "If" ? `its test is always ${outcome}` : "no run enters it";
        context.remarkRemoval(node, { text, holdsInSource: () => false }, { brief: true });
        return remainsOf(node, outcome);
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
      case "Repeat":
        flow(before, node.until ? onTrue : onFalse);
        return { simpler: simplified(node, before, context) };
      case "While":
      case "For": {
        loopExits.set(label, onFalse);
        flow(before, onFalse);
        if (isSkipped(node, before)) return { simpler: undefined, outcome: false };
        const atHead = atHeadOf(node, before, context);
        const simpler = simplified(node, atHead, context);
        if (decidedOutcome(simpler ?? node, atHead, context) === false) return { simpler, outcome: false };
        flow(atHead, onTrue);
        return { simpler };
      }
      default: {
        const simpler = simplified(node, before, context);
        flow(isSelfAssignment(simpler ?? node) ? before : before.after(simpler ?? node), successors[0]);
        return { simpler };
      }
    }
  }

  const { blocks, entry } = context.cfg;
  const repeats = repeatsByFirstBlock(program, context);
  flow(context.analysis(availableAssignments).before(blocks[0].node), entry);
  for (const block of blocks) {
    const [before, repeat] = [arriving.get(block.label), repeats.get(block)];
    if (before) results.set(block, visit(block, repeat ? atHeadOf(repeat, before, context) : before));
  }
  return results;
}

/** The trips of a `repeat` start at its body. Where several start together, this gives the outermost. */
function repeatsByFirstBlock(program: Program, context: PipelineContext): Map<Block, Loop> {
  const firstIn = (node: Statement): Statement =>
    node.type === "Repeat" && node.body.length > 0 ? firstIn(node.body[0]) : node;
  const repeats = new Map<Block, Loop>();
  forEachStatement(program.body, (node) => {
    if (node.type !== "Repeat") return;
    const first = context.block(firstIn(node));
    if (!repeats.has(first)) repeats.set(first, node);
  });
  return repeats;
}

const isSelfAssignment = (node: Statement): boolean =>
  node.type === "Assign" && show(node.value) === node.target;

function literalIn(name: string, available: AvailableAssignments): Integer | Truth | undefined {
  const value = available.valueIn(name);
  return value?.type === "Integer" || value?.type === "Truth" ? value : undefined;
}

/** The statement after one step of each other pass's rewrites, in its own expression. */
function rewritten<S extends Statement>(
  node: S,
  available: AvailableAssignments,
  context: PipelineContext,
): S {
  function simplerNumber(value: Arithmetic): Arithmetic | undefined {
    const holder = fold(value) ?? available.holderOf(value);
    return typeof holder === "string" ? build.variable(holder) : holder;
  }
  function simplerTest(test: Condition): Condition | undefined {
    const holder = fold(test) ?? available.holderOf(test);
    return typeof holder === "string" ? build.booleanVariable(holder) : holder;
  }
  const { body } = rewrite(
    build.program([node]),
    {
      Variable({ name }) {
        const value = available.valueIn(name);
        if (value?.type === "Integer") return build.integer(value.value);
        return value?.type === "Variable" ? build.variable(value.name) : undefined;
      },
      BooleanVariable({ name }) {
        const value = available.valueIn(name);
        if (value?.type === "Truth") return build.truth(value.value);
        return value?.type === "BooleanVariable" ? build.booleanVariable(value.name) : undefined;
      },
      Binary: (value) => simplerNumber(value) ?? (isLevel3(context) ? gatherConstants(value) : undefined),
      Negate: simplerNumber,
      Cell: simplerNumber,
      Indicator: simplerNumber,
      Comparison: simplerTest,
      Not: simplerTest,
      Logical: simplerTest,
      Equivalence: simplerTest,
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
  node: Compound,
  available: AvailableAssignments,
  context: PipelineContext,
): boolean | undefined {
  const { test } = node;
  if (isKept(node)) return undefined;
  if (test.type === "Truth") return test.value;
  if (!isLevel3(context) || !isPure(test)) return undefined;
  let known = context.analysis(values).before(node);
  for (const name of variablesIn(test).slice(0, MOST_READS)) {
    const value = available.valueIn(name);
    if (value && !isCondition(value)) known = known.assuming(build.comparison("=", name, value), true);
  }
  return known.canFault(test) ? undefined : known.outcome(test);
}

function isSkipped(loop: Loop, before: AvailableAssignments): boolean {
  const get = (name: string): bigint | undefined => {
    const literal = literalIn(name, before);
    return literal && BigInt(literal.value);
  };
  return !isKept(loop) && constantValue(loop.test, { get }) === false;
}

/**
 * What holds at the start of every trip of a loop. A variable that the body writes is forgotten, unless all that is stored
 * in it folds to the constant that it has on entry. Each that keeps its constant may let others fold.
 */
function atHeadOf(loop: Loop, before: AvailableAssignments, context: PipelineContext): AvailableAssignments {
  const body = [loop];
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
    const constant = literalIn(name, before);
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
