import { withoutLatex } from "./latex.js";

const STRUCK_OUT = /~~(?=[^~\s])[^~|]{1,1000}~~/g;
/** One word, as in `{*x*}` or `| _in_ |`. Otherwise `_x_` may be a variable. */
const EMPHASIZED = /(?<=[{,|] ?)(\*|_(?=in|out|entry|exit))(\p{L}[\p{L}\d]*)\1(?= ?[},|])/giu;

/**
 * LaTeX and Markdown as plain text with Unicode symbols. Few answers say which of them they are in, and many
 * mix the two, so all text goes through both.
 */
export function withoutMarkup(text: string): string {
  const plain = withoutLatex(withLogicSigns(text.replace(STRUCK_OUT, "")))
    .replace(EMPHASIZED, "$2")
    .replaceAll("&empty;", "∅")
    .replace(/`|\*\*|<\/?(?:su[bp]|code|em|strong)>/g, (found) => (/^<su/.test(found) ? "_" : ""))
    .replace(/<br ?\/?>|[^\S\t]/g, " ")
    .replace(/ {3,}/g, "  ")
    .replace(/[\uff01-\uff5e\u{1d400}-\u{1d7ff}]/gu, (wide) => wide.normalize("NFKC"))
    .replace(/[│┃║]/g, "|");
  return withMatchingBrackets(plain);
}

/** Between operands, `&&` and `||` separate no columns, unless a single `&` or `|` does so in the same line. */
function withLogicSigns(text: string): string {
  const withAnd = /\\|(?<!&)&(?!&)/.test(text) ? text : text.replace(/(?<=[\w)\]] ?)&&(?= ?[\w(!-])/g, "∧");
  return /(?<!\|)\|(?!\|)|^\s*\|/.test(text)
    ? withAnd
    : withAnd.replace(/(?<=[\w)\]] ?)\|\|(?= ?[\w(!-])/g, "∨");
}

const BOUND = String.raw` ?[-−+]? ?(?:\d+|∞) ?`;
/** `[0;10[` and `]0;∞[` */
const INTERVAL = new RegExp(String.raw`(\[|(?<![\w\]])\])(${BOUND}[,;]${BOUND})([[\]])`, "g");

function withMatchingBrackets(text: string): string {
  return text
    .replaceAll("⟦", "[")
    .replaceAll("⟧", "]")
    .replace(
      INTERVAL,
      (_, open, bounds, close) => (open === "]" ? "(" : "[") + bounds + (close === "[" ? ")" : "]"),
    );
}
