import { liveness } from "../../analyses/liveness.js";
import { strongLiveness } from "../../analyses/strong-liveness.js";
import type { Cfg } from "../../cfg/cfg.js";
import { lower } from "../../cfg/lower.js";
import type { PersistentSet } from "../../collections/set.js";
import { solve } from "../../dataflow/analyze.js";
import { describeVerification } from "../../equivalence/testing/verify.js";
import { messageOf } from "../../error.js";
import type { Optimization } from "../../pipeline/job.js";
import { describeLiveOut } from "../../pipeline/live-out.js";
import type { PassStage } from "../../pipeline/stage.js";
import type { Program } from "../../syntax/ast.js";
import { withPlainLineEnds } from "../../syntax/parse/parse.js";
import { type PrintOptions, print } from "../../syntax/print/print.js";
import { count, withCommas } from "../../wording.js";
import { hunksOf } from "../diff.js";
import { escapeMarkup } from "../escape.js";
import { diagramOf } from "../graph/diagram.js";
import { showSet } from "../solved.js";
import { deadIn } from "../source-marks.js";
import THEME from "../theme.css";
import { plainListing, sourceListing } from "./listing.js";
import STYLE from "./page.css";
import { type PageData, runPage } from "./script.js";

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
  const cfg = lower(source);
  const isDead = deadIn(optimization);
  const removed = cfg.blocks.filter(({ node }) => isDead(node)).length;
  const facts = [
    `Removed <strong>${withCommas(removed)}</strong> of ${count(cfg.blocks.length, "statement")}.`,
    `${escapeMarkup(describeLiveOut(liveOut).replace("live-out", "Live-out"))}.`,
    verification && `Verification: ${describeVerification(verification)}.`,
  ];
  const data = JSON.stringify(pageData(cfg, liveOut.names)).replaceAll("<", "\\u003c");

  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${escapeMarkup(title)} · whilec</title>
<style>${THEME}${STYLE}</style>
</head>
<body>
<header>
<h1>${escapeMarkup(title)}</h1>
<p>${facts.filter(Boolean).join(" ")}</p>
<nav aria-label="Sections"><a href="#source">Source</a> <a href="#result">Result</a> <a href="#graph">Graph</a> <a href="#passes">Passes</a></nav>
</header>
<main>
<section id="source"><h2>Source</h2>${sourceListing(source, cfg, isDead, remarks)}</section>
<section id="result"><h2>Result</h2>${plainListing(withPlainLineEnds(code))}</section>
<section id="graph"><h2>Control-flow graph</h2>${await picture(cfg)}</section>
<section id="passes"><h2>What each pass changed</h2>${passDiffs(report)}</section>
</main>
<aside id="facts" aria-live="polite" aria-label="Live variables">
<p>Point at a statement, or reach it with <kbd>Tab</kbd> and <kbd>↑</kbd> <kbd>↓</kbd>, to see its live variables.</p>
</aside>
<script>(${runPage})(${data})</script>
</body>
</html>
`;
}

function pageData(cfg: Cfg, liveOut: ReadonlySet<string>): PageData {
  const most = Math.max(4, Math.min(500, Math.floor(NAME_BUDGET / (4 * cfg.blocks.length))));
  const numbers = new Map<string, number>();
  const numberOf = (set: PersistentSet): number => {
    const names: string[] = [];
    for (const name of set) if (names.push(name) > most) break;
    const text = showSet(names.length > most ? [...names.slice(0, most).sort(), "…"] : names.sort());
    if (!numbers.has(text)) numbers.set(text, numbers.size);
    return numbers.get(text) as number;
  };
  const solutions = [liveness, strongLiveness].map((analysis) => solve(analysis, { cfg, liveOut }));
  const blocks = cfg.blocks.map((_, index) =>
    solutions.flatMap(({ before, after }) => [before[index], after[index]].map(numberOf)),
  );
  return { blocks, sets: [...numbers.keys()] };
}

async function picture(cfg: Cfg): Promise<string> {
  if (cfg.blocks.length > MOST_BLOCKS_DRAWN) {
    return `<p class="empty">This graph is too large to draw: it has ${count(cfg.blocks.length, "block")}, and the limit is ${MOST_BLOCKS_DRAWN}. <code>whilec cfg --format dot</code> writes all of it.</p>`;
  }
  const { asSvg } = await import("../graph/svg.js");
  let svg: string;
  try {
    svg = (await asSvg(diagramOf(cfg))).replace(/ xmlns="[^"]*"/, "");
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
