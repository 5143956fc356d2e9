import type { Block } from "../../cfg/cfg.js";
import type { FullRemark } from "../../pipeline/pass.js";
import type { Program } from "../../syntax/ast.js";
import { escapeMarkup } from "../escape.js";
import type { SourceMark } from "../source-marks.js";

const MOST_REMARKS_ON_A_LINE = 12;

/** The source as a list of lines, each block a focusable span and each remark under its line. */
export function sourceListing(
  source: Program,
  blocks: readonly Block[],
  marks: readonly SourceMark[],
  remarks: readonly FullRemark[],
): string {
  const text = source.origin?.text ?? "";
  const pieces: string[] = [];
  let done = 0;
  for (const mark of marks) {
    pieces.push(escapeMarkup(text.slice(done, mark.start)), marked(text.slice(mark.start, mark.end), mark));
    done = mark.end;
  }
  pieces.push(escapeMarkup(text.slice(done)));

  const notes = new Map<number | undefined, string[]>();
  for (const { line, message, whyRemoved, pass } of remarks) {
    const list = notes.get(line) ?? [];
    notes.set(line, list);
    if (list.length < MOST_REMARKS_ON_A_LINE)
      list.push(`<small title="${escapeMarkup(pass)}">${escapeMarkup(whyRemoved ?? message)}</small>`);
    else list[MOST_REMARKS_ON_A_LINE] = "<small>and more: --explain lists them all</small>";
  }
  const lines = linesOf(pieces.join("")).map((line, at) => {
    const indent = /^[ \t]*/.exec(line)?.[0] ?? "";
    const under = (notes.get(at + 1) ?? []).map(
      (note) => `<span class="note"><code>${indent}</code>${note}</span>`,
    );
    return `<code>${line}</code>${under.join("")}`;
  });
  return listing(lines) + (notes.get(undefined) ?? []).map((note) => `<p class="note">${note}</p>`).join("");

  /** Wraps each line of a stretch in its own element. Only a block's first element can take the focus. */
  function marked(stretch: string, { isDead, block }: SourceMark): string {
    let focus =
      block === undefined ? "" : ` tabindex="0" data-label="${escapeMarkup(`${blocks[block].label}`)}"`;
    return stretch.replace(/\S(?:[^\n]*\S)?|[^\S\n]+/g, (piece) => {
      if (piece.trim() === "") return escapeMarkup(piece);
      const tag = isDead ? "del" : "span";
      const attributes = block === undefined ? "" : ` data-block="${block}"${focus}`;
      focus = "";
      return `<${tag}${attributes}>${escapeMarkup(piece)}</${tag}>`;
    });
  }
}

export function plainListing(code: string): string {
  return listing(linesOf(escapeMarkup(code)).map((line) => `<code>${line}</code>`));
}

const linesOf = (text: string): string[] => text.replace(/\n$/, "").split("\n");

/** Lines go in batches, so that a browser can skip the layout of those that are out of sight. */
function listing(lines: readonly string[]): string {
  const batches: string[] = [];
  for (let from = 0; from < lines.length; from += 200) {
    const items = lines
      .slice(from, from + 200)
      .map((line, at) => `<li data-line="${from + at + 1}">${line}</li>`);
    batches.push(`<ol start="${from + 1}">${items.join("\n")}</ol>`);
  }
  return `<div class="listing" style="--digits:${`${lines.length}`.length}">${batches.join("")}</div>`;
}
