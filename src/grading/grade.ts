import { reversePostorder } from "../cfg/flow.js";
import { isSet, setOf } from "../collections/set.js";
import { blaming } from "../dataflow/equations.js";
import type { BlockSide, SolvedAnalysis } from "../report/solved.js";
import type { Label } from "../syntax/ast.js";
import { canonicalItem } from "./items.js";
import type { Answer } from "./read-answer.js";
import { cellName, inputSideOf, otherSide, reasonFor, sourcesOf } from "./reasons.js";

export interface Finding {
  readonly item: string;
  readonly reason: string;
}

export interface GradedCell {
  readonly label: Label;
  /** Absent in the main program. */
  readonly procedure?: string | undefined;
  readonly side: BlockSide;
  /** `LVIn(3)` */
  readonly name: string;
  /** `follows`: it is wrong, but it is what its equation gives on the student's other cells. */
  readonly status: "right" | "wrong" | "follows" | "missing";
  readonly given: readonly string[] | null;
  readonly expected: readonly string[];
  readonly missing: readonly Finding[];
  readonly extra: readonly Finding[];
}

export interface Grade {
  readonly analysis: string;
  readonly correct: boolean;
  /** `not-least`: every equation holds, but the answer is another fixed point. */
  readonly verdict: "right" | "wrong" | "incomplete" | "not-least";
  readonly right: number;
  readonly total: number;
  /** The name of the earliest wrong cell, in the direction of the analysis, that does not merely follow. Procedures come first. */
  readonly firstMistake: string | null;
  /** By block, In before Out. */
  readonly cells: readonly GradedCell[];
}

const SIDES = ["in", "out"] as const;
const MOST_REASONS = 20;

/** One graph's share of a grade. */
interface GradedGraph {
  readonly cells: readonly GradedCell[];
  /** The same in the direction of the analysis. */
  readonly inOrder: readonly GradedCell[];
  solvesEquations(): boolean;
}

/** `graphs` are from `solveEachGraph`. What flows between them is always taken from the solution. */
export function grade(answer: Answer, graphs: readonly SolvedAnalysis[]): Grade {
  let end = 0;
  const graded = graphs.map((solved) => {
    const start = end;
    end += solved.scope.cfg.blocks.length;
    return gradeGraph(answer.slice(start, end), solved);
  });
  const cells = graded.flatMap((graph) => graph.cells);
  const inOrder = graded.flatMap((graph) => graph.inOrder);
  const has = (status: GradedCell["status"]): boolean => cells.some((cell) => cell.status === status);
  const solvesAll = (): boolean => graded.every((graph) => graph.solvesEquations());
  const verdict =
    has("wrong") || has("follows")
      ? !has("missing") && solvesAll()
        ? "not-least"
        : "wrong"
      : has("missing")
        ? "incomplete"
        : "right";
  const first =
    inOrder.find(({ status }) => status === "wrong") ??
    (verdict === "wrong" ? inOrder.find(({ status }) => status === "follows") : undefined);
  return {
    analysis: graphs[0].analysis.name,
    correct: verdict === "right",
    verdict,
    right: cells.filter(({ status }) => status === "right").length,
    total: cells.length,
    firstMistake: first?.name ?? null,
    cells: cells.map((cell) => (cell === first ? { ...cell, status: "wrong" } : cell)),
  };
}

function gradeGraph(answer: Answer, solved: SolvedAnalysis): GradedGraph {
  const { analysis, equations, scope } = solved;
  const follows = blaming(analysis, () => consistency(answer, solved));
  function gradeCell(index: number, side: BlockSide): GradedCell {
    const given = answer[index][side];
    const expected = solved.at(index)[side];
    const [missing, extra] = given ? [without(expected, given), without(given, expected)] : [[], []];
    const findings = (items: readonly string[], belongs: boolean): Finding[] =>
      items.map((item, at) => ({
        item,
        reason: at < MOST_REASONS ? reasonFor(solved, index, side, item, belongs) : "",
      }));
    const isRight = missing.length + extra.length === 0;
    return {
      label: scope.cfg.blocks[index].label,
      ...(scope.cfg.procedure && { procedure: scope.cfg.procedure.name }),
      side,
      name: cellName(solved, index, side),
      status:
        given === undefined ? "missing" : isRight ? "right" : follows(index, side) ? "follows" : "wrong",
      given: given ?? null,
      expected,
      missing: findings(missing, true),
      extra: findings(extra, false),
    };
  }
  const rows = scope.cfg.blocks.map((_, index) => ({
    in: gradeCell(index, "in"),
    out: gradeCell(index, "out"),
  }));
  return {
    cells: rows.flatMap((row) => [row.in, row.out]),
    inOrder: [...reversePostorder(equations.flow).order].flatMap((index) =>
      [inputSideOf(solved), otherSide(inputSideOf(solved))].map((side) => rows[index][side]),
    ),
    solvesEquations: () => answer.every((_, index) => SIDES.every((side) => follows(index, side, true))),
  };
}

function without(items: readonly string[], others: readonly string[]): string[] {
  const known = new Set(others.map(canonicalItem));
  return items.filter((item) => !known.has(canonicalItem(item)));
}

/** Tells whether a cell is what its equation gives on the student's own values. A blank cell counts as right. */
function consistency(
  answer: Answer,
  solved: SolvedAnalysis,
): (index: number, side: BlockSide, mustBeSure?: boolean) => boolean {
  const { equations, solution } = solved;
  const input = inputSideOf(solved);
  const truth = (index: number, side: BlockSide): unknown =>
    solution[side === "in" ? "before" : "after"][index];
  const toFact = factReader(solved);
  const factAt = (index: number, side: BlockSide): unknown => {
    const given = answer[index][side];
    return given === undefined || isSame(given, solved.at(index)[side]) ? truth(index, side) : toFact(given);
  };
  const outputs = answer.map((_, index) => factAt(index, otherSide(input)));

  return (index, side, mustBeSure = false) => {
    const operands =
      side === input ? sourcesOf(solved, index).map((source) => outputs[source]) : [factAt(index, input)];
    // An operand that is no valid fact is itself wrong, so this cell has probably just inherited the mistake.
    if (operands.includes(UNREADABLE)) return !mustBeSure;
    const fact = side === input ? equations.input(index, outputs) : equations.output(index, operands[0]);
    return isSame(solved.items(fact), answer[index][side] ?? []);
  };
}

const UNREADABLE = Symbol("no fact");
const keyOf = (items: readonly string[]): string => JSON.stringify(items.map(canonicalItem).sort());
const isSame = (one: readonly string[], other: readonly string[]): boolean => keyOf(one) === keyOf(other);

/**
 * Turns a student's items into a fact. It builds a set, or finds a fact of the solution that is shown the same
 * way, or else asks the lattice to read them.
 */
function factReader(solved: SolvedAnalysis): (items: readonly string[]) => unknown {
  const { lattice } = solved.equations;
  const facts = [lattice.bottom, ...solved.solution.before, ...solved.solution.after];
  if (isSet(lattice.bottom) && lattice.show === undefined) {
    const elements = new Map(
      facts.flatMap((fact) =>
        Array.from(fact as Iterable<unknown>, (each) => [canonicalItem(`${each}`), each] as const),
      ),
    );
    return (items) => setOf(items.map((item) => elements.get(item) ?? item));
  }
  const byItems = new Map(facts.map((fact) => [keyOf(solved.items(fact)), fact]));
  return (items) =>
    byItems.has(keyOf(items)) ? byItems.get(keyOf(items)) : (lattice.read?.(items) ?? UNREADABLE);
}
