import { constantValue } from "../algebra/static.js";
import { constants } from "../analyses/constants.js";
import { type DefUse, defUseOf, INITIAL } from "../cfg/def-use.js";
import { lower } from "../cfg/lower.js";
import { commonAnswer, occurrencesIn } from "../cfg/occurrences.js";
import { defineAnalysis } from "../dataflow/analysis.js";
import { solve } from "../dataflow/analyze.js";
import type { KnownValues } from "../domains/constant.js";
import type { Program, Statement } from "../syntax/ast.js";
import { bodiesOf, readsOf } from "../syntax/walk.js";

/** The value that a statement always finds in a variable that it reads, if there is one. For any other variable, `undefined`. */
export type ConstantReads = (node: Statement, name: string) => bigint | undefined;

/** Nothing flows along an edge that the test rules out, so a dead branch cannot spoil what follows it. */
const conditionalConstants = defineAnalysis<KnownValues | null>({
  ...constants,
  edge: ({ node }, outcome, known) =>
    known && "test" in node && constantValue(node.test, known) === !outcome ? null : known,
});

export function byEquations(program: Program): ConstantReads {
  const cfg = lower(program);
  const { before } = solve(conditionalConstants, { cfg, liveOut: new Set() });
  const occurrences = occurrencesIn(cfg.blocks.map(({ node }) => node));
  return (node, name) =>
    commonAnswer(occurrences(node), (index) =>
      cfg.blocks[index].reads.includes(name) ? before[index]?.get(name) : undefined,
    );
}

/** The same solution, by Wegman and Zadeck's sparse conditional constant propagation. */
export function constantReads(program: Program): ConstantReads {
  const graph = defUseOf(program);
  if (graph === undefined) return byEquations(program);
  const { statements } = graph;
  const values = propagate(graph, program);
  const occurrences = occurrencesIn(statements);
  // Questions come statement by statement.
  let last: { readonly index: number; readonly known: Known | undefined } | undefined;
  function knownAt(index: number): Known | undefined {
    if (last?.index !== index)
      last = { index, known: values.isReached[index] ? values.readBy(index) : undefined };
    return last.known;
  }
  return (node, name) => commonAnswer(occurrences(node), (index) => knownAt(index)?.get(name));
}

/** A definition's value: none yet (⊥), one constant, or `null` for several (⊤). */
type Level = undefined | bigint | null;
type Known = Pick<KnownValues, "get">;

const NOTHING_KNOWN: Known = { get: () => undefined };

function propagate(
  graph: DefUse,
  program: Program,
): { isReached: Uint8Array; readBy(index: number): Known | undefined } {
  const { statements, parents, useStarts, uses, phis } = graph;
  const size = statements.length;
  const levels = new Array<Level>(size + phis.length / 3).fill(undefined);
  const users = usersIn(graph);
  const { after, starts } = layoutOf(program, size);
  const isReached = new Uint8Array(size);
  /** By `if` or loop, a bit for each of the two ways into its φs that a run can take. */
  const waysIn = new Uint8Array(size);
  const pending: number[] = [];
  const levelOf = (definition: number): Level => (definition === INITIAL ? null : levels[definition]);

  /** Undefined while something that it reads has no value yet. */
  function readBy(index: number): Known | undefined {
    let hasConstant = false;
    for (let use = useStarts[index]; use < useStarts[index + 1]; use++) {
      if (levelOf(uses[use]) === undefined) return undefined;
      hasConstant ||= levelOf(uses[use]) !== null;
    }
    if (!hasConstant) return NOTHING_KNOWN;
    const names = readsOf(statements[index]);
    return {
      get(name) {
        const at = names.indexOf(name);
        return at < 0 ? undefined : (levelOf(uses[useStarts[index] + at]) ?? undefined);
      },
    };
  }

  function descend(definition: number, level: Level): void {
    if (levels[definition] === level) return;
    levels[definition] = level;
    for (let at = users.starts[definition]; at < users.starts[definition + 1]; at++)
      pending.push(users.list[at]);
  }

  function open(owner: number, way: number): void {
    if (waysIn[owner] & (1 << way)) return;
    waysIn[owner] |= 1 << way;
    const key = levels.length + owner;
    for (let at = users.starts[key]; at < users.starts[key + 1]; at++) pending.push(users.list[at]);
    if (statements[owner].type === "If") go(after[owner], parents[owner]);
  }

  /** `to` is a statement, or -1 or -2 for the end of the first or the second body of `parent`. */
  function go(to: number, parent: number): void {
    if (to < 0) {
      if (parent >= 0) open(parent, statements[parent].type === "While" ? 1 : -1 - to);
    } else if (!isReached[to]) {
      isReached[to] = 1;
      pending.push(to);
      if (statements[to].type === "While") open(to, 0);
    }
  }

  function visit(index: number): void {
    const node = statements[index];
    const known = isReached[index] ? readBy(index) : undefined;
    if (known === undefined) return;
    if (node.type === "Assign") descend(index, constantValue(node.value, known) ?? null);
    if (node.type === "Read") descend(index, null);
    const outcome = node.type === "If" || node.type === "While" ? constantValue(node.test, known) : false;
    if (outcome !== false) go(starts[2 * index], index);
    if (outcome === true) return;
    if (node.type === "If") go(starts[2 * index + 1], index);
    else go(after[index], parents[index]);
  }

  function join(definition: number): void {
    const at = 3 * (definition - size);
    const first = waysIn[phis[at]] & 1 ? levelOf(phis[at + 1]) : undefined;
    const second = waysIn[phis[at]] & 2 ? levelOf(phis[at + 2]) : undefined;
    descend(
      definition,
      first === undefined || first === second ? second : second === undefined ? first : null,
    );
  }

  if (size > 0) go(0, -1);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) (next < size ? visit : join)(next);
  return { isReached, readBy };
}

/** For each statement, what follows it and what starts its bodies, in the terms of `go`. */
function layoutOf({ body }: Program, size: number): { after: Int32Array; starts: Int32Array } {
  const after = new Int32Array(size);
  const starts = new Int32Array(2 * size);
  let next = 0;
  function sequence(statements: readonly Statement[], end: number): number {
    const first = statements.length > 0 ? next : end;
    for (let at = 0; at < statements.length; at++) {
      const index = next++;
      const bodies = bodiesOf(statements[at]);
      for (let arm = 0; arm < bodies.length; arm++) starts[2 * index + arm] = sequence(bodies[arm], -1 - arm);
      after[index] = at + 1 < statements.length ? next : end;
    }
    return first;
  }
  sequence(body, -1);
  return { after, starts };
}

/** The edges turned round: the users of each definition, and after those the φs of each statement. */
function usersIn({ statements, useStarts, uses, phis }: DefUse): { starts: Int32Array; list: Int32Array } {
  const size = statements.length;
  const definitions = size + phis.length / 3;
  function eachEdge(visit: (from: number, to: number) => void): void {
    for (let index = 0; index < size; index++) {
      for (let use = useStarts[index]; use < useStarts[index + 1]; use++)
        if (uses[use] >= 0) visit(uses[use], index);
    }
    for (let at = 0; at < phis.length; at += 3) {
      visit(definitions + phis[at], size + at / 3);
      if (phis[at + 1] >= 0) visit(phis[at + 1], size + at / 3);
      if (phis[at + 2] >= 0) visit(phis[at + 2], size + at / 3);
    }
  }
  const starts = new Int32Array(definitions + size + 2);
  eachEdge((from) => starts[from + 2]++);
  for (let at = 2; at < starts.length; at++) starts[at] += starts[at - 1];
  const list = new Int32Array(starts[starts.length - 1]);
  eachEdge((from, to) => {
    list[starts[from + 1]++] = to;
  });
  return { starts, list };
}
