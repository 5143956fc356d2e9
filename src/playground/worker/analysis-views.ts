import { grammarOf } from "../../grading/items/grammars.js";
import { type ChainEntry, jointSteps, operatorOn } from "../../report/analysis/chain.js";
import { plainText, type Table } from "../../report/analysis/formula.js";
import { latex } from "../../report/analysis/latex.js";
import { markdown } from "../../report/analysis/markdown.js";
import { summaryTable } from "../../report/analysis/summaries.js";
import { equationsAt, genAndKill, hasGenAndKill } from "../../report/analysis/system.js";
import { type AnalysisReport, reportsOn, typeset } from "../../report/analysis/typeset.js";
import { type Diagram, diagramsOf } from "../../report/graph/diagram.js";
import { pictureOf } from "../../report/graph/picture.js";
import { asSvg } from "../../report/graph/svg.js";
import { blocksOf, titleOf } from "../../report/procedures.js";
import { type BlockSide, type SolvedAnalysis, showSet } from "../../report/solved.js";
import type { ViewName } from "../../report/views/names.js";
import { ProgramView } from "../../report/views/program-view.js";
import { count } from "../../wording.js";
import {
  type BlockSummary,
  MOST_BLOCKS,
  type RowGroup,
  type TextTable,
  type Views,
  type WorklistState,
} from "../views.js";
import { showsFactsNow, topicShownBy } from "../work.js";
import { gradeAnswer } from "./grade-answer.js";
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
  const showsFacts = showsFactsNow(session.work);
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

/** For each row of a table that starts with the labels of a graph's blocks, that block. */
function blocksOfRows({ header, rows }: TextTable, { cfg, first }: Diagram): (number | undefined)[] {
  if (header[0] !== "Label") return [];
  const indices = new Map(cfg.blocks.map(({ label }, index) => [`${label}`, first + index]));
  return rows.map(([label]) => indices.get(label));
}

export function tablesView(session: Session): Views["tables"] {
  rowsOf(session);
  const programView = programViewOf(session, session.work.topic as ViewName);
  return {
    graphs: programView.graphs.map(({ diagram, view }) => ({
      heading: diagram.title,
      tables: view.tables().map((table) => {
        const texts = textTableOf(table);
        return { ...texts, title: table.title, blocks: blocksOfRows(texts, diagram) };
      }),
    })),
    latex: programView.typeset(latex).join(""),
    markdown: programView.typeset(markdown).join(""),
  };
}

function worklistsAt(
  reports: readonly AnalysisReport[],
  groups: readonly RowGroup[],
  step: number,
): WorklistState[] {
  return reports.flatMap(({ solved, chain }, at) => {
    const { entries = [], visited, worklist } = chain?.steps[step] ?? {};
    if (worklist === undefined) return [];
    const { cfg } = solved.scope;
    const owner = cfg.procedure?.name ?? titleOf(cfg);
    const taken = visited ? `Took ${visited.label}. ` : "";
    return {
      text: `${taken}Worklist${owner === undefined ? "" : ` of ${owner}`}: [${worklist.join(", ")}]`,
      visited: visited && groups[at].start + entries.indexOf(visited),
    };
  });
}

export function solveView(session: Session): Views["solve"] {
  return session.cached("solve view", [...session.question, session.work.strategy], () => {
    const rows = rowsOf(session);
    const graphs = session.solved;
    const [first] = graphs;
    const places = placesOf(graphs);
    const reports = reportsOn(graphs, true, session.work.strategy);
    const groups = groupsOf(graphs, ({ heading }) => heading);
    // Each graph has a chain of its own. One slider serves them all, so a step advances every graph that is not done.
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
      groups,
      summaries: summariesOf(session),
      equations: places.map((place) =>
        Object.values(equationsAt(...place)).map(
          ({ left, right }) => `${plainText(left)} = ${plainText(right)}`,
        ),
      ),
      chain: steps.map((step) => step.map((entry) => ({ in: cell(entry, "in"), out: cell(entry, "out") }))),
      worklists: steps.map((_, step) => worklistsAt(reports, groups, step)),
      latex: typeset(reports, latex).join(""),
      markdown: typeset(reports, markdown).join(""),
    };
  });
}

export function practiceView(session: Session): Views["practice"] {
  const rows = rowsOf(session);
  const { solved } = session;
  const { example, note } = grammarOf(solved[0].analysis);
  return {
    names: namesOf(solved[0]),
    rows,
    // What holds at a procedure's exit is part of the exercise.
    groups: groupsOf(solved, ({ scope }) => titleOf(scope.cfg)),
    summaries: summariesOf(session),
    grade: gradeAnswer(session),
    hint: `Write a set such as ${example}, and the empty one as {}.${note ? ` ${note}` : ""}`,
  };
}
