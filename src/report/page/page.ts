import { liveness } from "../../analyses/liveness.js";
import { strongLiveness } from "../../analyses/strong-liveness.js";
import type { Cfg } from "../../cfg/cfg.js";
import type { PersistentSet } from "../../collections/set.js";
import { describeVerification } from "../../equivalence/testing/verify.js";
import { messageOf } from "../../error.js";
import { lowerWithSummaries } from "../../interprocedural/summarize.js";
import type { Optimization } from "../../pipeline/job.js";
import { describeLiveOut } from "../../pipeline/live-out.js";
import type { PassStage } from "../../pipeline/stage.js";
import type { Program } from "../../syntax/ast.js";
import { withPlainLineEnds } from "../../syntax/parse/parse.js";
import { type PrintOptions, print } from "../../syntax/print/print.js";
import { count, withCommas } from "../../wording.js";
import { plainText } from "../analysis/formula.js";
import { summaryTable } from "../analysis/summaries.js";
import { hunksOf } from "../diff.js";
import { escapeMarkup } from "../escape.js";
import { diagramsOf } from "../graph/diagram.js";
import { pictureOf } from "../graph/picture.js";
import PROCEDURES from "../procedures.css";
import { blocksOf } from "../procedures.js";
import { showSet, solveEachGraph } from "../solved.js";
import { deadIn, marksOf, type SourceMark } from "../source-marks.js";
import THEME from "../theme.css";
import { plainListing, sourceListing } from "./listing.js";
import STYLE from "./page.css";
import { type PageData, runPage } from "./script.js";
import SUMMARIES from "./summaries.css";

export interface Report {
  readonly title: string;
  readonly source: Program;
  readonly optimization: Optimization;
  readonly code: string;
  /** The runs of a pass that changed something. */
  readonly changes: readonly PassStage[];
  readonly layout: PrintOptions;
}

const MOST_BLOCKS_DRAWN = 300;
const MOST_DIFF_LINES = 3000;
const MOST_DIFFS = 50;
/** About how many names the page holds in all. A set gets its share, and ends in "…" if it has more. */
const NAME_BUDGET = 2_000_000;

/** One HTML page with no outside reference; its policy would also block any. */
export async function reportPage(report: Report): Promise<string> {
  const { title, source, optimization, code } = report;
  const { liveOut, verification, remarks } = optimization;
  const cfg = lowerWithSummaries(source);
  const blocks = blocksOf(cfg);
  const isDead = deadIn(source, optimization);
  const marks = marksOf(source, isDead);
  const removed = blocks.filter(({ node }) => isDead(node)).length;
  const { procedures = [] } = source;
  const hasProcedures = procedures.length > 0;
  const removedProcedures = hasProcedures
    ? `, and <strong>${withCommas(procedures.filter(isDead).length)}</strong> of ${count(procedures.length, "procedure")}`
    : "";
  const facts = [
    `Removed <strong>${withCommas(removed)}</strong> of ${count(blocks.length, "statement")}${removedProcedures}.`,
    `${escapeMarkup(describeLiveOut(liveOut).replace("live-out", "Live-out"))}.`,
    verification && `Verification: ${describeVerification(verification)}.`,
  ];
  const order = hasProcedures ? inSourceOrder(marks, blocks.length) : [...blocks.keys()];
  const numbers = new Map(order.map((index, number) => [index, number]));
  const numberOf = (index: number): number => numbers.get(index) as number;
  const listing = sourceListing(
    source,
    order.map((index) => blocks[index]),
    marks.map((mark) => (mark.block === undefined ? mark : { ...mark, block: numberOf(mark.block) })),
    remarks,
  );
  const data = JSON.stringify(pageData(cfg, liveOut.names, order)).replaceAll("<", "\\u003c");

  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${escapeMarkup(title)} · whilec</title>
<style>${THEME}${STYLE}${hasProcedures ? PROCEDURES + SUMMARIES : ""}</style>
</head>
<body>
<header>
<h1>${escapeMarkup(title)}</h1>
<p>${facts.filter(Boolean).join(" ")}</p>
<nav aria-label="Sections"><a href="#source">Source</a> <a href="#result">Result</a> <a href="#graph">Graph</a> <a href="#passes">Passes</a>${hasProcedures ? ' <a href="#summaries">Summaries</a>' : ""}</nav>
</header>
<main>
<section id="source"><h2>Source</h2>${listing}</section>
<section id="result"><h2>Result</h2>${plainListing(withPlainLineEnds(code))}</section>
<section id="graph"><h2>Control-flow graph</h2>${await picture(cfg, numberOf)}</section>
<section id="passes"><h2>What each pass changed</h2>${passDiffs(report)}</section>${hasProcedures ? summaries(cfg) : ""}
</main>
<aside id="facts" aria-live="polite" aria-label="Live variables">
<p>Point at a statement, or reach it with <kbd>Tab</kbd> and <kbd>↑</kbd> <kbd>↓</kbd>, to see its live variables.</p>
</aside>
<script>(${runPage})(${data})</script>
</body>
</html>
`;
}

/** The page's script goes from block to block by their numbers, and a main program may stand before a procedure. */
function inSourceOrder(marks: readonly SourceMark[], size: number): number[] {
  return [...new Set([...marks.flatMap(({ block }) => block ?? []), ...new Array(size).keys()])];
}

function pageData(cfg: Cfg, liveOut: ReadonlySet<string>, order: readonly number[]): PageData {
  const most = Math.max(4, Math.min(500, Math.floor(NAME_BUDGET / (4 * order.length))));
  const numbers = new Map<string, number>();
  const numberOf = (set: PersistentSet): number => {
    const names: string[] = [];
    for (const name of set) if (names.push(name) > most) break;
    const text = showSet(names.length > most ? [...names.slice(0, most).sort(), "…"] : names.sort());
    if (!numbers.has(text)) numbers.set(text, numbers.size);
    return numbers.get(text) as number;
  };
  const columns = [liveness, strongLiveness].flatMap((analysis) => {
    const graphs = solveEachGraph(analysis, { cfg, liveOut });
    return (["before", "after"] as const).map((side) => graphs.flatMap(({ solution }) => solution[side]));
  });
  const blocks = order.map((index) => columns.map((facts) => numberOf(facts[index] as PersistentSet)));
  return { blocks, sets: [...numbers.keys()] };
}

function summaries(cfg: Cfg): string {
  const { header, rows } = summaryTable(cfg);
  const heads = header.map((formula) => `<th scope="col">${plainText(formula)}</th>`);
  const lines = rows.map((row) => {
    const [signature, ...sets] = row.map(({ formula }) => escapeMarkup(plainText(formula)));
    return `<tr><th scope="row">${signature}</th>${sets.map((set) => `<td>${set}</td>`).join("")}</tr>`;
  });
  const table = `<table><thead><tr>${heads.join("")}</tr></thead><tbody>${lines.join("\n")}</tbody></table>`;
  return `\n<section id="summaries"><h2>Summaries of the source's procedures</h2><div tabindex="0" role="group" aria-label="Summaries">${table}</div></section>`;
}

async function picture(cfg: Cfg, numberOf: (index: number) => number): Promise<string> {
  const { length } = blocksOf(cfg);
  if (length > MOST_BLOCKS_DRAWN) {
    return `<p class="empty">This graph is too large to draw: it has ${count(length, "block")}, and the limit is ${MOST_BLOCKS_DRAWN}. <code>whilec cfg --format dot</code> writes all of it.</p>`;
  }
  const { asSvg } = await import("../graph/svg.js");
  let svg: string;
  try {
    svg = (await asSvg(pictureOf(diagramsOf(cfg)), true))
      .replace(/ xmlns="[^"]*"/, "")
      .replace(/(?<=<g id="b)\d+/g, (index) => `${numberOf(Number(index))}`);
  } catch (error) {
    return `<p class="empty">There is no picture, because ${escapeMarkup(messageOf(error))}.</p>`;
  }
  // A wide picture shrinks to fit only as long as it stays legible, and then scrolls.
  const least = 0.7 * Number(/width="(\d+)/.exec(svg)?.[1]);
  const about = 'role="group" aria-label="The control-flow graph of the source"';
  return `<div class="picture" tabindex="0" ${about} style="--least:${Math.round(least)}px">${svg}</div>`;
}

function passDiffs({ changes, layout }: Report): string {
  if (changes.length === 0) return '<p class="empty">No pass changed anything.</p>';
  const sections = changes.slice(0, MOST_DIFFS).map(({ name, round, before, after }) => {
    const [from, to] = [before, after].map((program) => withPlainLineEnds(print(program, layout)));
    const lines = hunksOf(from, to).flatMap(({ header, lines }) => [
      `<span class="hunk">${header}</span>`,
      ...lines.map(
        ({ sign, text }) =>
          `<span class="${{ "-": "removed", "+": "added", " ": "same" }[sign]}">${sign} ${escapeMarkup(text.trimEnd())}</span>`,
      ),
    ]);
    const shown = lines.slice(0, MOST_DIFF_LINES).join("") + rest(lines.length - MOST_DIFF_LINES, "line");
    return `<details open><summary><strong>${escapeMarkup(name)}</strong>, round ${round}</summary><pre>${shown}</pre></details>`;
  });
  return sections.join("\n") + rest(changes.length - MOST_DIFFS, "change");
}

function rest(amount: number, noun: string): string {
  return amount > 0
    ? `<span class="hunk">and ${count(amount, `more ${noun}`)}: --trace shows them all</span>`
    : "";
}
