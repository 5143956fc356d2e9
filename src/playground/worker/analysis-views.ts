import { gradeFields } from "../../grading/grader.js";
import { type ChainEntry, jointSteps, operatorOn } from "../../report/analysis/chain.js";
import { plainText } from "../../report/analysis/formula.js";
import { latex } from "../../report/analysis/latex.js";
import { markdown } from "../../report/analysis/markdown.js";
import { summaryTable } from "../../report/analysis/summaries.js";
import { equationsAt, genAndKill, hasGenAndKill } from "../../report/analysis/system.js";
import { reportsOn, typeset } from "../../report/analysis/typeset.js";
import { diagramsOf } from "../../report/graph/diagram.js";
import { pictureOf } from "../../report/graph/picture.js";
import { asSvg } from "../../report/graph/svg.js";
import { blocksOf, titleOf } from "../../report/procedures.js";
import { type BlockSide, type SolvedAnalysis, showSet } from "../../report/solved.js";
import { count } from "../../wording.js";
import { type BlockSummary, MOST_BLOCKS, type RowGroup, type SummaryRows, type Views } from "../views.js";
import { answerKey, mayShowFacts } from "../work.js";
import type { Session } from "./session.js";

export function rowsOf({ parsed: { cfg } }: Session): BlockSummary[] {
  const blocks = blocksOf(cfg);
  if (blocks.length > MOST_BLOCKS) {
    throw new Error(
      `This program has ${count(blocks.length, "block")}, and the page shows up to ${MOST_BLOCKS}. The command line takes more.`,
    );
  }
  return blocks.map(({ label, text }) => ({ label: `${label}`, text }));
}

function groupsOf(
  graphs: readonly SolvedAnalysis[],
  headingOf: (solved: SolvedAnalysis) => string | undefined,
): RowGroup[] {
  let end = 0;
  return graphs.map((solved) => {
    const start = end;
    end += solved.scope.cfg.blocks.length;
    return { heading: headingOf(solved), start, end };
  });
}

/** For each row, its graph and its index there. */
const placesOf = (graphs: readonly SolvedAnalysis[]): (readonly [SolvedAnalysis, number])[] =>
  graphs.flatMap((solved) => solved.scope.cfg.blocks.map((_, index) => [solved, index] as const));

function summariesOf({ parsed }: Session): SummaryRows {
  const { header, rows } = summaryTable(parsed.cfg);
  return {
    header: header.map(plainText),
    rows: rows.map((row) => row.map(({ formula }) => plainText(formula))),
  };
}

const namesOf = (solved: SolvedAnalysis): Record<BlockSide, string> => ({
  in: solved.nameOf("in"),
  out: solved.nameOf("out"),
});

export async function graphView(session: Session): Promise<Views["graph"]> {
  rowsOf(session);
  const showsFacts = session.work.showsFacts && mayShowFacts(session.work);
  const draw = (): Promise<string> =>
    asSvg(pictureOf(diagramsOf(session.parsed.cfg, showsFacts ? session.solved : undefined)), true);
  return { svg: await session.cached("graph", [...session.question, showsFacts], draw) };
}

export function solveView(session: Session): Views["solve"] {
  return session.cached("solve view", session.question, () => {
    const rows = rowsOf(session);
    const graphs = session.solved;
    const [first] = graphs;
    const places = placesOf(graphs);
    const reports = reportsOn(graphs, true, "kleene");
    const steps = jointSteps(reports.flatMap(({ chain }) => chain ?? []));
    const cell = (entry: ChainEntry, side: BlockSide) => ({
      text: `${showSet(entry[side])} ${operatorOn(first, entry, side) ?? ""}`.trimEnd(),
      isChanged: entry.changed[side],
    });
    return {
      names: namesOf(first),
      rows: rows.map((row, index) => {
        const sets = hasGenAndKill(first) ? genAndKill(...places[index]) : undefined;
        return sets ? { ...row, gen: showSet(sets.gen), kill: showSet(sets.kill) } : row;
      }),
      groups: groupsOf(graphs, ({ heading }) => heading),
      summaries: summariesOf(session),
      equations: places.map((place) =>
        Object.values(equationsAt(...place)).map(
          ({ left, right }) => `${plainText(left)} = ${plainText(right)}`,
        ),
      ),
      chain: Array.from(steps, (step) =>
        step.map((entry) => ({ in: cell(entry, "in"), out: cell(entry, "out") })),
      ),
      latex: typeset(reports, latex).join(""),
      markdown: typeset(reports, markdown).join(""),
    };
  });
}

export function practiceView(session: Session): Views["practice"] {
  const rows = rowsOf(session);
  const { solved, work } = session;
  const grade = gradeFields(
    solved,
    (side, label) => work.answers[answerKey(work.analysis, side, label)] ?? "",
  );
  return {
    names: namesOf(solved[0]),
    rows,
    // What holds at a procedure's exit is part of the exercise.
    groups: groupsOf(solved, ({ scope }) => titleOf(scope.cfg)),
    summaries: summariesOf(session),
    grade,
    unreadable: (grade.unreadable ?? []).map(({ message }) => message),
  };
}
