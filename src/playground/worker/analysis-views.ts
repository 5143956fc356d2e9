import { grade } from "../../grading/grade.js";
import { itemsIn } from "../../grading/items.js";
import type { Answer } from "../../grading/read-answer.js";
import { cellName } from "../../grading/reasons.js";
import { type ChainEntry, chainOf, operatorOn } from "../../report/analysis/chain.js";
import { plainText } from "../../report/analysis/formula.js";
import { latex } from "../../report/analysis/latex.js";
import { markdown } from "../../report/analysis/markdown.js";
import { equationsAt, genAndKill, hasGenAndKill } from "../../report/analysis/system.js";
import { typeset } from "../../report/analysis/typeset.js";
import { diagramOf } from "../../report/graph/diagram.js";
import { asSvg } from "../../report/graph/svg.js";
import { type BlockSide, type SolvedAnalysis, showSet } from "../../report/solved.js";
import { count } from "../../wording.js";
import type { BlockSummary, Views } from "../views.js";
import { answerKey } from "../work.js";
import type { Session } from "./session.js";

const MOST_BLOCKS = 300;

export function rowsOf({ parsed: { cfg } }: Session): BlockSummary[] {
  if (cfg.blocks.length > MOST_BLOCKS) {
    throw new Error(
      `This program has ${count(cfg.blocks.length, "block")}, and the page shows up to ${MOST_BLOCKS}. The command line takes more.`,
    );
  }
  return cfg.blocks.map(({ label, text }) => ({ label: `${label}`, text }));
}

const namesOf = (solved: SolvedAnalysis): Record<BlockSide, string> => ({
  in: solved.nameOf("in"),
  out: solved.nameOf("out"),
});

export async function graphView(session: Session): Promise<Views["graph"]> {
  rowsOf(session);
  // The facts would give the exercise away.
  const showsFacts = session.work.showsFacts && session.work.tab !== "Practice";
  const draw = (): Promise<string> =>
    asSvg(diagramOf(session.parsed.cfg, showsFacts ? session.solved : undefined));
  return { svg: await session.cached("graph", [...session.question, showsFacts], draw) };
}

export function solveView(session: Session): Views["solve"] {
  return session.cached("solve view", session.question, () => {
    const rows = rowsOf(session);
    const { solved } = session;
    const chain = chainOf(solved);
    const report = { solved, showsEquations: true, chain };
    const cell = (entry: ChainEntry, side: BlockSide) => ({
      text: `${showSet(entry[side])} ${operatorOn(solved, entry, side) ?? ""}`.trimEnd(),
      isChanged: entry.changed[side],
    });
    return {
      names: namesOf(solved),
      rows: rows.map((row, index) => {
        const sets = hasGenAndKill(solved) ? genAndKill(solved, index) : undefined;
        return sets ? { ...row, gen: showSet(sets.gen), kill: showSet(sets.kill) } : row;
      }),
      equations: rows.map((_, index) =>
        Object.values(equationsAt(solved, index)).map(
          ({ left, right }) => `${plainText(left)} = ${plainText(right)}`,
        ),
      ),
      chain: chain.map((step) => step.map((entry) => ({ in: cell(entry, "in"), out: cell(entry, "out") }))),
      latex: typeset(report, latex).join(""),
      markdown: typeset(report, markdown).join(""),
    };
  });
}

export function practiceView(session: Session): Views["practice"] {
  const rows = rowsOf(session);
  const { solved, work } = session;
  const unreadable: string[] = [];
  const answer: Answer = rows.map(({ label }, index) => {
    const cell = (side: BlockSide): string[] | undefined => {
      const items = itemsIn(work.answers[answerKey(work.analysis, side, label)] ?? "");
      if (items === undefined) unreadable.push(cellName(solved, index, side));
      return items === "blank" ? undefined : items;
    };
    return { in: cell("in"), out: cell("out") };
  });
  return { names: namesOf(solved), rows, grade: grade(answer, solved), unreadable };
}
