import { availableAssignments } from "../analyses/available-assignments.js";
import { type Holder, Holdings } from "../analyses/holdings.js";
import { SMALL, type Solver } from "../analyses/solver.js";
import { lower } from "../cfg/lower.js";
import { commonAnswer, isGraphOf, occurrencesIn } from "../cfg/occurrences.js";
import { solve } from "../dataflow/analyze.js";
import type { Arithmetic, Assign, Expression, If, Program, Statement, While } from "../syntax/ast.js";
import { isSameExpression } from "../syntax/equality.js";
import { showBlock } from "../syntax/show.js";
import { countStatements, forEachStatement, operandsOf, variablesIn } from "../syntax/walk.js";

/** What the available assignments say of the statements' own expressions. */
export interface HeldValues {
  /** False only if `holderOf` has no answer for the statement. */
  concerns(node: Statement): boolean;
  /**
   * For an operation in the statement, a variable that already holds its value. For a variable in it, the
   * one that it is a copy of.
   */
  holderOf(node: Statement, part: Arithmetic): string | undefined;
}

const known = new WeakMap<Program, HeldValues | undefined>();

/** `context` is that of a pass. `program` is the one that it was given, or one that it has made. */
export function heldValues(program: Program, context: Solver): HeldValues {
  if (!known.has(program)) {
    const size = countStatements(program);
    known.set(
      program,
      size > SMALL && hasDistinctIds(program) ? byWalking(program, 50_000 + 30 * size) : undefined,
    );
  }
  return known.get(program) ?? byEquations(program, context);
}

function hasDistinctIds({ body }: Program): boolean {
  const isTaken: boolean[] = [];
  let areDistinct = true;
  forEachStatement(body, ({ origin }) => {
    const id = origin?.id ?? -1;
    if (id < 0 || isTaken[id]) areDistinct = false;
    else isTaken[id] = true;
  });
  return areDistinct;
}

export function byEquations(program: Program, context: Solver): HeldValues {
  const isOwn = context.cfg === undefined || isGraphOf(context.cfg, program);
  const cfg = (isOwn && context.cfg) || lower(program);
  const nodes = cfg.blocks.map(({ node }) => node);
  const available = isOwn
    ? nodes.map(context.analysis(availableAssignments).before)
    : solve(availableAssignments, { cfg, liveOut: new Set() }).before;
  const occurrences = occurrencesIn(nodes);
  return {
    concerns: () => true,
    holderOf: (node, part) =>
      commonAnswer(occurrences(node), (index) => {
        if (part.type !== "Variable") return available[index].holderOf(part);
        const value = available[index].valueIn(part.name);
        return value?.type === "Variable" ? value.name : undefined;
      }),
  };
}

const TOO_COSTLY = Symbol("too costly");

/** The same answers from one walk down the tree. Undefined if that takes more than `budget` steps. */
export function byWalking(program: Program, budget: number): HeldValues | undefined {
  const here = new Holdings();
  const { trail } = here;
  const rankOf = ranker(program);
  /** By the id of the statement. */
  const answers = new Map<number | undefined, Map<Expression, string>>();
  let current: Statement;
  let steps = 0;
  let joins = 0;

  function spend(more: number): void {
    steps += more;
    if (steps > budget) throw TOO_COSTLY;
  }

  function answer(part: Expression, { name }: { readonly name: string }): void {
    const id = current.origin?.id;
    answers.set(id, (answers.get(id) ?? new Map()).set(part, name));
  }

  function ask(part: Expression, hash: number): void {
    if (part.type === "Variable") {
      const variable = trail.cell(part.name);
      const { value } = variable.state;
      if (value?.type === "Variable" && here.valueIn(variable)) answer(part, value);
    } else if (part.type === "Binary" || part.type === "Negate") {
      const candidates = here.candidates(hash);
      if (candidates === undefined) return;
      spend(candidates.length);
      const holders = candidates.filter((variable) => here.holds(variable, part));
      const rank = ({ name }: Holder): number => rankOf({ type: "Assign", target: name, value: part });
      if (holders.length > 0)
        answer(
          part,
          holders.reduce((a, b) => (a === b || rank(a) < rank(b) ? a : b)),
        );
    }
  }

  /** Returns the hash of its expression. */
  function read(node: Statement): number {
    const [expression] = operandsOf(node);
    current = node;
    answers.delete(node.origin?.id);
    return expression === undefined ? 0 : here.hash(expression, ask);
  }

  function statement(node: Statement): void {
    const hash = node.type === "While" ? 0 : read(node);
    if (node.type === "While") loop(node);
    else if (node.type === "If") branch(node);
    else if (node.type === "Assign") here.assign(trail.cell(node.target), node.value, hash);
    else if (node.type === "Read") here.write(trail.cell(node.target));
  }

  /** A fact about a variable that an arm writes goes on only if it holds at the end of both. */
  function branch(node: If): void {
    const { cells, afterFirst, afterSecond } = trail.fork(
      (outcome) => (outcome ? node.consequent : node.alternate).forEach(statement),
      (variable) => here.valueIn(variable),
    );
    spend(cells.length);

    const join = ++joins;
    for (let at = 0; at < afterFirst.length; at++) cells[at].seenBy = join;
    const isSpared = (name: string): boolean => trail.cell(name).seenBy !== join;
    const kept = afterSecond.map((value, at) => {
      if (value === undefined) return false;
      if (at < afterFirst.length) return isSameExpression(afterFirst[at], value);
      return here.holds(cells[at], value) && [cells[at].name, ...variablesIn(value)].every(isSpared);
    });
    writeOnce(cells);
    for (let at = 0; at < cells.length; at++)
      if (kept[at]) here.keep(cells[at], afterSecond[at] as Arithmetic);
  }

  /**
   * A fact about a variable that the body writes holds at the head only if the body repeats its assignment.
   * It is assumed to, and if a trip ends without it, the trip is made again.
   */
  function loop(node: While): void {
    const written: Holder[] = [];
    const repeats: Assign[] = [];
    forEachStatement(node.body, (inner) => {
      spend(1);
      if (inner.type !== "Assign" && inner.type !== "Read") return;
      const variable = trail.cell(inner.target);
      written.push(variable);
      if (inner.type === "Assign" && here.holds(variable, inner.value)) repeats.push(inner);
    });
    const mark = trail.changed.length;
    for (let assumed = repeats; ; trail.undoTo(mark)) {
      writeOnce(written);
      for (const { target, value } of assumed) here.keep(trail.cell(target), value);
      const head = trail.changed.length;
      read(node);
      node.body.forEach(statement);
      const confirmed = assumed.filter(({ target, value }) => here.holds(trail.cell(target), value));
      trail.undoTo(head);
      spend(written.length);
      if (confirmed.length === assumed.length) return;
      assumed = confirmed;
    }
  }

  function writeOnce(variables: readonly Holder[]): void {
    const join = ++joins;
    for (const variable of variables) {
      if (variable.seenBy !== join) here.write(variable);
      variable.seenBy = join;
    }
  }

  try {
    for (const node of program.body) {
      statement(node);
      trail.forget();
    }
  } catch (thrown) {
    if (thrown === TOO_COSTLY) return undefined;
    throw thrown;
  }
  return answering(answers);
}

function answering(answers: ReadonlyMap<number | undefined, ReadonlyMap<Expression, string>>): HeldValues {
  return {
    concerns: (node) => answers.has(node.origin?.id),
    holderOf: (node, part) => answers.get(node.origin?.id)?.get(part),
  };
}

/** Of several holders, the equations name the one whose assignment is first in the source. */
function ranker(program: Program): (node: Assign) => number {
  const ranks = new Map<string, number>();
  return (wanted) => {
    if (ranks.size === 0) {
      forEachStatement(program.body, (node) => {
        const text = node.type === "Assign" ? showBlock(node) : "";
        if (!ranks.has(text)) ranks.set(text, ranks.size);
      });
    }
    return ranks.get(showBlock(wanted)) as number;
  };
}
