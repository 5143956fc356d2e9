import type { Expression, If, Program, Statement, While } from "../syntax/ast.js";
import { countStatements, forEachStatement, operandsOf } from "../syntax/walk.js";
import { Trail } from "./trail.js";

// Static single assignment, for analyses that go along def-use edges in place of carrying a fact for every
// variable through every block. A change then costs its uses, and not another trip round the loop.
//
// A *definition* is a number: a statement's index in source order, or from `size` up a φ, which joins two.

/** What a variable holds at the start. */
export const INITIAL = -1;
/** The operand of a φ on a path that no run takes. */
export const NOWHERE = -2;

/** Which ways runs can take. Without it, all. */
export interface Paths {
  takes(node: If | While, outcome: boolean): boolean;
  completes(node: Statement): boolean;
}

export interface DefUse {
  readonly statements: readonly Statement[];
  /** By statement: the `if` or loop around it, or -1. */
  readonly parents: Int32Array;
  /** What statement `s` reads is at `useStarts[s]` up to `useStarts[s + 1]`, left to right. */
  readonly useStarts: Int32Array;
  readonly uses: readonly number[];
  /** Three numbers for each φ: its `if` or loop, then the definitions from the two arms, or from before the loop and from its body. */
  readonly phis: readonly number[];
  /** What a variable holds at the end. */
  lastOf(name: string): number;
}

const TOO_MANY = Symbol("too many φs");

/** Undefined if it would take too many φs, as many variables deep inside many bodies do. */
export function defUseOf(program: Program, paths?: Paths): DefUse | undefined {
  const size = countStatements(program);
  const statements: Statement[] = [];
  const parents = new Int32Array(size);
  const useStarts = new Int32Array(size + 1);
  const uses: number[] = [];
  const phis: number[] = [];
  const trail = new Trail(INITIAL);
  const { changed } = trail;
  let joins = 0;

  function phi(owner: number, first: number, second: number): number {
    if (phis.length > 3 * (50_000 + 10 * size)) throw TOO_MANY;
    return size + phis.push(owner, first, second) / 3 - 1;
  }

  function read(node: Statement, index: number, isReached: boolean): void {
    const [expression] = operandsOf(node);
    if (expression !== undefined) readIn(expression);
    if (!isReached) uses.fill(NOWHERE, useStarts[index]);
    useStarts[index + 1] = uses.length;
  }

  function readIn(node: Expression): void {
    if (node.type === "Variable") uses.push(trail.cell(node.name).state);
    else if (node.type === "Negate" || node.type === "Not") readIn(node.operand);
    else if (node.type === "Binary" || node.type === "Comparison" || node.type === "Logical") {
      readIn(node.left);
      readIn(node.right);
    }
  }

  /** Returns whether a run can get to its end. */
  function sequence(body: readonly Statement[], parent: number, isEntered: boolean): boolean {
    let isReached = isEntered;
    for (const node of body) {
      const index = statements.push(node) - 1;
      parents[index] = parent;
      if (node.type === "While") isReached = loop(node, index, isReached);
      else {
        read(node, index, isReached);
        if (node.type === "If") isReached = branch(node, index, isReached);
        else isReached &&= paths?.completes(node) ?? true;
        if (node.type === "Assign" || node.type === "Read") trail.set(trail.cell(node.target), index);
      }
      if (parent < 0) trail.forget();
    }
    return isReached;
  }

  const takes = (node: If | While, outcome: boolean): boolean => paths?.takes(node, outcome) ?? true;

  function branch(node: If, index: number, isReached: boolean): boolean {
    let [firstEnds, secondEnds] = [false, false];
    const { cells, afterFirst, afterSecond } = trail.fork(
      (outcome) => {
        if (outcome) firstEnds = sequence(node.consequent, index, isReached && takes(node, true));
        else secondEnds = sequence(node.alternate, index, isReached && takes(node, false));
      },
      ({ state }) => state,
    );
    const join = ++joins;
    for (let at = 0; at < cells.length; at++) {
      const variable = cells[at];
      if (variable.seenBy === join) continue;
      variable.seenBy = join;
      const first = at < afterFirst.length ? afterFirst[at] : variable.state;
      trail.set(variable, phi(index, firstEnds ? first : NOWHERE, secondEnds ? afterSecond[at] : NOWHERE));
    }
    return firstEnds || secondEnds;
  }

  function loop(node: While, index: number, isReached: boolean): boolean {
    const start = changed.length;
    const firstPhi = phis.length;
    const join = ++joins;
    forEachStatement(node.body, (inner) => {
      if (inner.type !== "Assign" && inner.type !== "Read") return;
      const variable = trail.cell(inner.target);
      if (variable.seenBy !== join)
        trail.set(variable, phi(index, isReached ? variable.state : NOWHERE, NOWHERE));
      variable.seenBy = join;
    });
    const mark = changed.length;
    read(node, index, isReached);
    if (sequence(node.body, index, isReached && takes(node, true))) {
      for (let at = start; at < mark; at++) phis[firstPhi + 3 * (at - start) + 2] = changed[at].state;
    }
    trail.undoTo(mark);
    return isReached && takes(node, false);
  }

  try {
    const ends = sequence(program.body, -1, true);
    const lastOf = (name: string): number => (ends ? trail.cell(name).state : NOWHERE);
    return { statements, parents, useStarts, uses, phis, lastOf };
  } catch (thrown) {
    if (thrown === TOO_MANY) return undefined;
    throw thrown;
  }
}
