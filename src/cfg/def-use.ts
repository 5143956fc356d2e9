import type { Expression, If, Program, Statement, While } from "../syntax/ast.js";
import { countStatements, expressionOf, forEachStatement } from "../syntax/walk.js";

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

interface Variable {
  definition: number;
  /** The last join that has seen it. */
  seenBy: number;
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
  const variables = new Map<string, Variable>();
  /** Each change within the bodies that are open, with what the variable held before it. */
  const changed: Variable[] = [];
  const formerly: number[] = [];
  let joins = 0;

  function variableOf(name: string): Variable {
    let variable = variables.get(name);
    if (variable === undefined) {
      variable = { definition: INITIAL, seenBy: 0 };
      variables.set(name, variable);
    }
    return variable;
  }

  function define(variable: Variable, definition: number): void {
    changed.push(variable);
    formerly.push(variable.definition);
    variable.definition = definition;
  }

  function undoTo(length: number): void {
    while (changed.length > length) (changed.pop() as Variable).definition = formerly.pop() as number;
  }

  function phi(owner: number, first: number, second: number): number {
    if (phis.length > 3 * (50_000 + 10 * size)) throw TOO_MANY;
    return size + phis.push(owner, first, second) / 3 - 1;
  }

  function read(node: Statement, index: number, isReached: boolean): void {
    const expression = expressionOf(node);
    if (expression !== undefined) readIn(expression);
    if (!isReached) uses.fill(NOWHERE, useStarts[index]);
    useStarts[index + 1] = uses.length;
  }

  function readIn(node: Expression): void {
    if (node.type === "Variable") uses.push(variableOf(node.name).definition);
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
        if (node.type === "Assign" || node.type === "Read") define(variableOf(node.target), index);
      }
    }
    return isReached;
  }

  const takes = (node: If | While, outcome: boolean): boolean => paths?.takes(node, outcome) ?? true;

  function branch(node: If, index: number, isReached: boolean): boolean {
    const mark = changed.length;
    const firstEnds = sequence(node.consequent, index, isReached && takes(node, true));
    const inFirst = changed.slice(mark);
    const afterFirst = inFirst.map(({ definition }) => definition);
    undoTo(mark);
    const secondEnds = sequence(node.alternate, index, isReached && takes(node, false));
    const joined = inFirst.concat(changed.slice(mark));
    const afterSecond = joined.map(({ definition }) => definition);
    undoTo(mark);
    const join = ++joins;
    for (let at = 0; at < joined.length; at++) {
      const variable = joined[at];
      if (variable.seenBy === join) continue;
      variable.seenBy = join;
      const first = at < afterFirst.length ? afterFirst[at] : variable.definition;
      define(variable, phi(index, firstEnds ? first : NOWHERE, secondEnds ? afterSecond[at] : NOWHERE));
    }
    return firstEnds || secondEnds;
  }

  function loop(node: While, index: number, isReached: boolean): boolean {
    const start = changed.length;
    const firstPhi = phis.length;
    const join = ++joins;
    forEachStatement(node.body, (inner) => {
      if (inner.type !== "Assign" && inner.type !== "Read") return;
      const variable = variableOf(inner.target);
      if (variable.seenBy !== join)
        define(variable, phi(index, isReached ? variable.definition : NOWHERE, NOWHERE));
      variable.seenBy = join;
    });
    const mark = changed.length;
    read(node, index, isReached);
    if (sequence(node.body, index, isReached && takes(node, true))) {
      for (let at = start; at < mark; at++) phis[firstPhi + 3 * (at - start) + 2] = changed[at].definition;
    }
    undoTo(mark);
    return isReached && takes(node, false);
  }

  try {
    const ends = sequence(program.body, -1, true);
    const lastOf = (name: string): number => (ends ? (variables.get(name)?.definition ?? INITIAL) : NOWHERE);
    return { statements, parents, useStarts, uses, phis, lastOf };
  } catch (thrown) {
    if (thrown === TOO_MANY) return undefined;
    throw thrown;
  }
}

/** Finds a statement's index. It goes by id where there is one, so that a copy such as `{ ...node, value }` is found too. */
export function statementIndexer(statements: readonly Statement[]): (node: Statement) => number {
  const byId = new Int32Array(
    statements.reduce((most, { origin }) => Math.max(most, (origin?.id ?? -1) + 1), 0),
  );
  const byNode = new Map<Statement, number>();
  statements.forEach((node, index) => {
    if ((node.origin?.id ?? -1) >= 0) byId[node.origin?.id as number] = index;
    else byNode.set(node, index);
  });
  return (node) => (byNode.size > 0 ? byNode.get(node) : undefined) ?? byId[node.origin?.id ?? -1];
}
