import { reversePostorder } from "../cfg/flow.js";
import { blaming } from "../dataflow/equations.js";
import { genAndKill } from "../report/analysis/system.js";
import { BLOCK_SIDES, type BlockSide, type SolvedAnalysis } from "../report/solved.js";
import type { Label } from "../syntax/ast.js";
import type { Answer, BlockAnswer, CellKind, Unreadable } from "./answer.js";
import { equationsOn } from "./equations.js";
import { grammarOf } from "./items/grammars.js";
import { cellNameAt, inputSideOf, otherSide, reasonFor, reasonInGenOrKill } from "./reasons.js";

export interface Finding {
  readonly item: string;
  readonly reason: string;
}

export interface GradedCell {
  readonly label: Label;
  /** Absent in the main program. */
  readonly procedure?: string | undefined;
  readonly side: CellKind;
  /** `LVIn(3)` */
  readonly name: string;
  /** `follows`: it is wrong, but it is what its equation gives on the student's other cells. */
  readonly status: "right" | "wrong" | "follows" | "missing" | "unreadable";
  readonly given: readonly string[] | null;
  readonly expected: readonly string[];
  readonly missing: readonly Finding[];
  readonly extra: readonly Finding[];
}

export interface Score {
  readonly right: number;
  readonly total: number;
  readonly cells: readonly GradedCell[];
}

/** Its score is for In and Out, whose cells are listed by block. So all answers to a question have the same total. */
export interface Grade extends Score {
  readonly analysis: string;
  readonly correct: boolean;
  /** `not-least`: every equation holds, but the answer is another fixed point. */
  readonly verdict: "right" | "wrong" | "incomplete" | "not-least" | "unreadable";
  /**
   * The name of the earliest wrong cell, in the direction of the analysis, that does not merely follow. Gen and kill
   * come first, and so do procedures.
   */
  readonly firstMistake: string | null;
  /** For the gen and kill sets that the answer gives, if it gives any. */
  readonly genAndKill?: Score;
  /** Absent if all could be read. */
  readonly unreadable?: readonly Unreadable[];
}

const MOST_REASONS = 20;

/** One graph's share of a grade. */
interface GradedGraph {
  readonly cells: readonly GradedCell[];
  /** The same in the direction of the analysis. */
  readonly inOrder: readonly GradedCell[];
  readonly genAndKill: readonly GradedCell[];
  solvesEquations(): boolean;
}

/** `graphs` are from `solveEachGraph`. What flows between them is always taken from the solution. */
export function grade({ blocks, unreadable }: Answer, graphs: readonly SolvedAnalysis[]): Grade {
  let end = 0;
  const graded = graphs.map((solved) => {
    const start = end;
    end += solved.scope.cfg.blocks.length;
    return gradeGraph(blocks.slice(start, end), solved);
  });
  const sets = graded.flatMap((graph) => graph.genAndKill);
  const inOrder = [...sets, ...graded.flatMap((graph) => graph.inOrder)];
  const firstWith = (status: GradedCell["status"]): GradedCell | undefined =>
    inOrder.find((cell) => cell.status === status);

  function verdictOf(): Grade["verdict"] {
    if (unreadable.length > 0) return "unreadable";
    if (!firstWith("wrong") && !firstWith("follows")) return firstWith("missing") ? "incomplete" : "right";
    const isFixedPoint =
      !firstWith("missing") && !firstWith("wrong") && graded.every((graph) => graph.solvesEquations());
    return isFixedPoint ? "not-least" : "wrong";
  }
  const verdict = verdictOf();
  const first = firstWith("wrong") ?? (verdict === "wrong" ? firstWith("follows") : undefined);
  const cells = graded.flatMap((graph) => graph.cells);
  const { right, total } = scoreOf(cells);
  return {
    analysis: graphs[0].analysis.name,
    correct: verdict === "right",
    verdict,
    right,
    total,
    firstMistake: first?.name ?? null,
    cells: cells.map((cell) => (cell === first ? { ...cell, status: "wrong" } : cell)),
    ...(sets.length > 0 && { genAndKill: scoreOf(sets) }),
    ...(unreadable.length > 0 && { unreadable }),
  };
}

const scoreOf = (cells: readonly GradedCell[]): Score => ({
  right: cells.filter(({ status }) => status === "right").length,
  total: cells.length,
  cells,
});

function gradeGraph(answer: readonly BlockAnswer[], solved: SolvedAnalysis): GradedGraph {
  const { analysis, equations } = solved;
  const { holds, follows } = blaming(analysis, () => equationsOn(answer, solved));

  function gradeSide(index: number, side: BlockSide): GradedCell {
    const reason = (item: string, belongs: boolean): string => reasonFor(solved, index, side, item, belongs);
    const cell = gradeCell(solved, index, side, answer[index][side], solved.at(index)[side], reason);
    return cell.status === "wrong" && follows(index, side) ? { ...cell, status: "follows" } : cell;
  }

  function gradeGenOrKill(index: number, kind: "gen" | "kill"): GradedCell[] {
    const given = answer[index][kind];
    if (given === undefined) return [];
    const sets = genAndKill(solved, index);
    const optional = kind === "kill" && grammarOf(analysis).mayOmitGenFromKill ? sets.gen : [];
    const expected = without(sets[kind], without(optional, given ?? []));
    return [
      gradeCell(solved, index, kind, given, expected, (_, belongs) =>
        reasonInGenOrKill(solved, index, kind, belongs),
      ),
    ];
  }

  const rows = answer.map((_, index) => ({ in: gradeSide(index, "in"), out: gradeSide(index, "out") }));
  return {
    cells: rows.flatMap((row) => [row.in, row.out]),
    inOrder: [...reversePostorder(equations.flow).order].flatMap((index) =>
      [inputSideOf(solved), otherSide(inputSideOf(solved))].map((side) => rows[index][side]),
    ),
    genAndKill: answer.flatMap((_, index) => [
      ...gradeGenOrKill(index, "gen"),
      ...gradeGenOrKill(index, "kill"),
    ]),
    solvesEquations: () => answer.every((_, index) => BLOCK_SIDES.every((side) => holds(index, side))),
  };
}

function gradeCell(
  solved: SolvedAnalysis,
  index: number,
  side: CellKind,
  given: BlockAnswer[CellKind],
  expected: readonly string[],
  reasonFor: (item: string, belongs: boolean) => string,
): GradedCell {
  const { blocks, procedure } = solved.scope.cfg;
  const { label } = blocks[index];
  const [missing, extra] = given ? [without(expected, given), without(given, expected)] : [[], []];
  const findings = (items: readonly string[], belongs: boolean): Finding[] =>
    items.map((item, at) => ({ item, reason: at < MOST_REASONS ? reasonFor(item, belongs) : "" }));
  const isRight = missing.length + extra.length === 0;
  return {
    label,
    ...(procedure && { procedure: procedure.name }),
    side,
    name: cellNameAt(solved, label, side),
    status: given === undefined ? "missing" : given === null ? "unreadable" : isRight ? "right" : "wrong",
    given: given ?? null,
    expected,
    missing: findings(missing, true),
    extra: findings(extra, false),
  };
}

function without(items: readonly string[], others: readonly string[]): string[] {
  const known = new Set(others);
  return items.filter((item) => !known.has(item));
}
