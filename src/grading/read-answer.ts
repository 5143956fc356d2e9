import { WhilecError } from "../error.js";
import { SYMBOLS } from "../report/analysis/latex-text.js";
import type { BlockSide, SolvedAnalysis } from "../report/solved.js";
import { withPlainLineEnds } from "../syntax/parse/parse.js";
import { clip } from "../wording.js";
import { itemsIn, splitOutside } from "./items.js";

/** A student's table: for each block of each graph in turn, the cells that are filled in. */
export type Answer = Partial<Record<BlockSide, readonly string[]>>[];

const SIDE = "(in|entry|before|[∘◦]|out|exit|after|•)";
const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
const sideOf = (word: string): BlockSide => (/^(?:out|exit|after|•)$/i.test(word) ? "out" : "in");
const LETTERS = new Map(Object.entries(SYMBOLS).map(([letter, command]) => [command.trim(), letter]));

/** Reads whilec's own formats, lines such as `LV_entry(1) = {x, y}`, and Markdown or CSV tables. */
export function readAnswer(source: string, graphs: readonly SolvedAnalysis[]): Answer {
  const [solved] = graphs;
  const blocks = graphs.flatMap(({ scope }) => scope.cfg.blocks);
  const answer: Answer = blocks.map(() => ({}));
  const indices = new Map(blocks.map(({ label }, index) => [`${label}`, index]));
  const names = [solved.abbreviation, solved.analysis.name, "live"].map((name) =>
    name.replace(/[^\p{L}\d]/gu, ".?"),
  );
  const side = `(?:(?:${names.join("|")})[ _.-]*\\{?)?${SIDE}\\}?`;
  const named = blocks.flatMap(({ label }) => (typeof label === "string" ? escaped(label) : []));
  const anyLabel = [...named, "[lℓ]?\\p{N}+"].join("|");
  const heading = new RegExp(
    `(?<![\\p{L}\\d])${side}[ _]*(?! )[([{]?\\s*(${anyLabel})(?:\\s*[)\\]}])?\\s*(?:[=:|\\t]|$)`,
    "giu",
  );
  const column = new RegExp(`^${side}\\s*(?:sets?|\\(.*\\))?$`, "iu");
  let line = 0;
  /** For each column of the table being read, which side it holds. */
  let columns: (BlockSide | undefined)[] | undefined;

  function fail(message: string, offset = 0): never {
    throw new WhilecError("input", message, line > 0 ? { line, column: offset + 1 } : {});
  }

  function fill(label: string, which: BlockSide, cell: string, offset = 0): void {
    const index =
      indices.get(label) ?? indices.get(label.normalize("NFKC").replace(/^\[?[lL]?|[\]:.]$/g, ""));
    if (index === undefined) fail(`no block has the label ${clip(label)}`, offset);
    const items =
      itemsIn(cell) ?? fail(`cannot read ${clip(cell.trim())} as a set: write it like {x, y} or ∅`, offset);
    if (items === "blank") return;
    const earlier = answer[index][which];
    if (earlier && `${earlier.toSorted()}` !== `${items.toSorted()}`) {
      fail(`${solved.nameOf(which)}(${label}) is given twice, with different values`, offset);
    }
    answer[index][which] = items;
  }

  function readLine(text: string): void {
    const rows = ["|", "\t", ";", ","].map((delimiter) => cellsOf(text, delimiter));
    const headers = rows.map((cells) => cells.map((cell) => column.exec(cell.replace(/[*`]/g, ""))?.[1]));
    const header = headers.findIndex((words) => words.length > 1 && words.some(Boolean));
    const found = outsideSets([...text.matchAll(heading)], text);
    if (header >= 0 && found.every(({ 2: label }) => !indices.has(label))) {
      columns = headers[header].map((word) => (word === undefined ? undefined : sideOf(word)));
    } else if (found.length > 0 && /^[\s|*•`-]*$/.test(text.slice(0, found[0].index))) {
      for (const [at, { 0: whole, 1: word, 2: label, index }] of found.entries()) {
        fill(
          label,
          sideOf(word),
          text.slice(index + whole.length, found[at + 1]?.index).replace(/\|\s*$/, ""),
          index,
        );
      }
    } else {
      const cells = rows.find(({ length }) => length === columns?.length);
      if (columns === undefined || cells === undefined) {
        const row = columns
          ? `, or a row of ${columns.length} cells`
          : ", or a table with the columns Label, In and Out";
        fail(
          `cannot read this line: expected something like ${solved.nameOf("in")}(${blocks[0]?.label ?? 1}) = {x, y}${row}`,
        );
      }
      const label = cells[columns.indexOf(undefined)] ?? fail("this table has no column for the labels");
      for (const [at, which] of columns.entries()) if (which) fill(label, which, cells[at]);
    }
  }

  const text = withPlainLineEnds(source);
  if (/^\s*\{\s*"/.test(text)) {
    for (const block of blocksIn(text)) {
      for (const which of ["in", "out"] as const)
        if (block[which]) fill(`${block.label}`, which, JSON.stringify(block[which]));
    }
    return answer;
  }
  const namesGraph = graphHeadingTest(graphs);
  const rows: { readonly text: string; readonly number: number }[] = [];
  let graphStart = 0;
  for (const [at, each] of text.split("\n").entries()) {
    if (namesGraph(each)) graphStart = rows.length;
    // Output with the equations or the chain ends in the solution, for each graph.
    else if (/^[%*\s]*(?:Solution\b|Step \d+\b)/.test(each)) rows.length = graphStart;
    else rows.push({ text: each, number: at + 1 });
  }
  for (const row of rows) {
    line = row.number;
    const plain = withoutLatex(row.text).replace(/(?:^|\s)(?:\/\/|#).*/, "");
    if (!/^(?:[\s|:,;=-]*$|\s*(?:%|```|\\(?:begin|end|hline)\b|sep=))/.test(plain)) readLine(plain);
  }
  return answer;
}

/** Tells a line that only says whose blocks follow: `procedure f(a)`, `f(a):`, `main`, with any markup around it. */
function graphHeadingTest(graphs: readonly SolvedAnalysis[]): (line: string) => boolean {
  if (graphs[0].scope.cfg.procedure === undefined) return () => false;
  const names = new Set(graphs.map(({ scope }) => scope.cfg.procedure?.name ?? "main"));
  return (line) => {
    const words = line.replace(/\\[a-zA-Z]+|[#*`|${}\\]/g, "").trim();
    if (/^(?:proc|procedure|fun|function) +[\p{L}_(]|^main program\b/iu.test(words)) return true;
    // `in(1)` is a cell even if a procedure has that name, as no parameter starts with a digit.
    const [, name] = /^([^\s(:,;]+)\s*(?:\((?!\s*\d)[^()]*\))?[\s:,;]*$/.exec(words) ?? [];
    return names.has(name);
  };
}

/** Drops what only looks like a heading, as the `out[1] =` of an array in `{out[1] = x}` does. */
function outsideSets(headings: readonly RegExpExecArray[], line: string): RegExpExecArray[] {
  const kept: RegExpExecArray[] = [];
  let [depth, scanned] = [0, headings[0]?.index];
  for (const heading of headings) {
    for (const character of line.slice(scanned, heading.index))
      depth += Number("[{".includes(character)) - Number("]}".includes(character));
    scanned = heading.index;
    if (depth <= 0) kept.push(heading);
  }
  return kept;
}

function cellsOf(row: string, delimiter: string): string[] {
  const cells =
    splitOutside(
      delimiter === "|" ? row.replace(/^\s*\||\|\s*$/g, "").replaceAll("\\|", "") : row,
      delimiter,
    ) ?? [];
  return cells.map((cell) => cell.replace(/^"(.*)"$/s, (_, inner: string) => inner.replaceAll('""', '"')));
}

function withoutLatex(line: string): string {
  if (!/\$|\\\\\s*$|\\(?:emptyset|varnothing|\{)/.test(line) || /^\s*(?:\||\\begin)/.test(line)) return line;
  return line
    .replace(/\\symbol\{(\d{1,3})\}/g, (_, code) => String.fromCharCode(Number(code)))
    .replace(/\\(?:text(?:tt|it|sf)?|math(?:rm|it|tt|sf))\{((?:[^{}]|\{\})*)\}/g, "$1")
    .replace(
      /\\[a-zA-Z]+ ?|\{\}_\d/g,
      (command) => LETTERS.get(command.trim()) ?? (command.startsWith("\\varnothing") ? "∅" : command),
    )
    .replace(/(?<!\\)\$|\\\\\s*$|(?<!\\)\{\}/g, "")
    .replace(/&\s*=/, "=")
    .replace(/(?<!\\)&/g, "|")
    .replace(/\\([{}%])/g, "$1");
}

function blocksIn(json: string): readonly { label?: unknown; in?: unknown; out?: unknown }[] {
  try {
    const { blocks } = JSON.parse(json);
    if (blocks.every((block: unknown) => typeof block === "object" && block !== null)) return blocks;
  } catch {
    // Every way of not being such a list gets the same message.
  }
  throw new WhilecError("input", 'this is not the JSON that "whilec analyze --format json" writes');
}
