import { gradeFields } from "../../grading/grader.js";
import { grammarOf } from "../../grading/items/grammars.js";
import { type ChainEntry, jointSteps, operatorOn } from "../../report/analysis/chain.js";
import { plainText, type Table } from "../../report/analysis/formula.js";
import { latex } from "../../report/analysis/latex.js";
import { markdown } from "../../report/analysis/markdown.js";
import { summaryTable } from "../../report/analysis/summaries.js";
import { equationsAt, genAndKill, hasGenAndKill } from "../../report/analysis/system.js";
import { type AnalysisReport, reportsOn, typeset } from "../../report/analysis/typeset.js";
import { diagramsOf } from "../../report/graph/diagram.js";
import { pictureOf } from "../../report/graph/picture.js";
import { asSvg } from "../../report/graph/svg.js";
import { blocksOf, titleOf } from "../../report/procedures.js";
import { type BlockSide, type SolvedAnalysis, showSet } from "../../report/solved.js";
import type { ViewName } from "../../report/views/names.js";
import { ProgramView } from "../../report/views/program-view.js";
import { count } from "../../wording.js";
import { type BlockSummary, MOST_BLOCKS, type RowGroup, type TextTable, type Views } from "../views.js";
import { answerKey, mayShowFacts, topicShownBy } from "../work.js";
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

const textTableOf = ({ header, rows }: Table): TextTable => ({
  header: header.map(plainText),
  rows: rows.map((row) => row.map(({ formula }) => plainText(formula))),
});

const summariesOf = ({ parsed }: Session): TextTable => textTableOf(summaryTable(parsed.cfg));

const namesOf = (solved: SolvedAnalysis): Record<BlockSide, string> => ({
  in: solved.nameOf("in"),
  out: solved.nameOf("out"),
});

export async function graphView(session: Session): Promise<Views["graph"]> {
  rowsOf(session);
  const showsFacts = session.work.showsFacts && mayShowFacts(session.work);
  const topic = topicShownBy(session.work);
  return session.cached("graph", [...session.question, showsFacts, topic], async () => {
    const picture = topic
      ? programViewOf(session, topic).asPicture()
      : pictureOf(diagramsOf(session.parsed.cfg, showsFacts ? session.solved : undefined));
    return { svg: await asSvg(picture, true), description: picture.description };
  });
}

const programViewOf = (session: Session, name: ViewName): ProgramView =>
  session.cached("view", [...session.question, name], () => new ProgramView(name, session.scope));

export function tablesView(session: Session): Views["tables"] {
  rowsOf(session);
  const programView = programViewOf(session, session.work.topic as ViewName);
  return {
    tables: programView.graphs.flatMap(({ diagram, view }) =>
      view.tables().map((table) => ({ ...textTableOf(table), title: titled(diagram.title, table.title) })),
    ),
    latex: programView.typeset(latex).join(""),
    markdown: programView.typeset(markdown).join(""),
  };
}

const titled = (graph: string | undefined, text: string): string =>
  graph === undefined ? text : `${graph}. ${text}`;

function worklistsAt(reports: readonly AnalysisReport[], step: number): string[] {
  return reports.flatMap(({ solved, chain }) => {
    const { visited, worklist } = chain?.steps[step] ?? {};
    if (worklist === undefined) return [];
    return titled(
      titleOf(solved.scope.cfg),
      `${visited ? `Took ${visited.label}. ` : ""}Worklist: [${worklist.join(", ")}]`,
    );
  });
}

export function solveView(session: Session): Views["solve"] {
  return session.cached("solve view", [...session.question, session.work.strategy], () => {
    const rows = rowsOf(session);
    const graphs = session.solved;
    const [first] = graphs;
    const places = placesOf(graphs);
    const reports = reportsOn(graphs, true, session.work.strategy);
    const steps = [...jointSteps(reports.flatMap(({ chain }) => chain ?? []))];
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
      chain: steps.map((step) => step.map((entry) => ({ in: cell(entry, "in"), out: cell(entry, "out") }))),
      worklists: steps.map((_, step) => worklistsAt(reports, step)),
      latex: typeset(reports, latex).join(""),
      markdown: typeset(reports, markdown).join(""),
    };
  });
}

export function practiceView(session: Session): Views["practice"] {
  const rows = rowsOf(session);
  const { solved, work } = session;
  const { example, note } = grammarOf(solved[0].analysis);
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
    hint: `Write a set such as ${example}, and the empty one as {}.${note ? ` ${note}` : ""}`,
  };
}
