import { SYMBOLS } from "../report/analysis/latex-text.js";

// LaTeX and Markdown as plain text with Unicode symbols. Few answers say which of them they are in, and many
// mix the two, so all text goes through both.

const MORE_SYMBOLS =
  "∅varnothing ∅empty ∅O ∘circ •bullet ≤le ≥ge ≠ne ≤leqslant ≥geqslant →to →rightarrow ↦longmapsto ←gets ←leftarrow " +
  "*times *cdot *ast /div ⟨langle ⟩rangle {lbrace }rbrace [lbrack ]rbrack −backslash −smallsetminus ∪bigcup ∩bigcap " +
  "…dots …ldots …cdots ±pm ⊥perp ∧land ∨lor ¬neg ¬lnot <lt >gt :colon %bmod %mod";

const SYMBOL_OF = new Map([
  ...Object.entries(SYMBOLS).map(([symbol, command]) => [command.trim(), symbol] as const),
  ...MORE_SYMBOLS.split(" ").map((pair) => [`\\${pair.slice(1)}`, pair[0]] as const),
  ["\\coloneqq", ":="],
]);

const ARGUMENT = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
const OPTION = String.raw`(?:\[[^\]]{0,40}\])?`;

/** Commands that only lay a page out, with those of their arguments that are no content. */
const LAYOUT = new RegExp(
  String.raw`\\(?:${[
    String.raw`begin\{(?:tabularx|tabular\*)\}${ARGUMENT}${ARGUMENT}`,
    String.raw`begin\{(?:array|tabular|longtable|alignat\*?)\}${OPTION} ?${ARGUMENT}`,
    String.raw`(?:begin|end)\{[^{}]*\}${OPTION}`,
    String.raw`(?:cline|cmidrule(?:\(\w*\))?|[hv]space\*?|label|usepackage|documentclass|(?:row|cell)?color|fontencoding)${OPTION}${ARGUMENT}`,
    "(?:re)?newcommand.*",
    "(?:hline|(?:top|mid|bottom)rule|left|right|[bB]igg?[lr]?|displaystyle|centering|noindent|par|nobreak|selectfont" +
      "|(?:small|med|big)skip|small|footnotesize|bf|it|tt|rm|sf|item|nonumber|notag|maketitle)(?![a-zA-Z])",
  ].join("|")})`,
  "g",
);

export function withoutMarkup(text: string): string {
  return withoutLatex(text)
    .replace(/`|\*\*|<\/?(?:su[bp]|code|em|strong)>/g, (found) => (/^<su/.test(found) ? "_" : ""))
    .replace(/<br ?\/?>|[^\S\t]/g, " ")
    .replace(/ {3,}/g, "  ")
    .replace(/[\uff01-\uff5e\u{1d400}-\u{1d7ff}]/gu, (wide) => wide.normalize("NFKC"))
    .replace(/[│┃║]/g, "|")
    .replace(/\](?= ?[-−] ?∞)/g, "[")
    .replace(/(?<=∞ ?)\[/g, "]");
}

function withoutLatex(text: string): string {
  if (!/[\\$]|[_^]\{/.test(text)) return text;
  // In Markdown, `\[` is a bracket. In plain text, `\` takes one set from another.
  const source = text
    .replace(/^\s*\\\[(.*?)(?:\\\])?\s*$|(?<=^|\s)\\\]|\\\[(?=\s|$)/gs, "$1")
    .replace(/\\\\(?=[{}])/g, "\\")
    .replace(
      text.includes("\\}") ? /(?<=[})] )\\(?= \\\{)/g : /(?<=[\p{L}\d})\]∅] ?)\\(?= ?[{∅]| \p{L})/gu,
      "−",
    )
    .replace(LAYOUT, "")
    .replace(/\\(?:multirow\{[^{}]*\}|textcolor)\{[^{}]*\}/g, "\\text")
    .replace(/\\multicolumn\{(\d\d?)\}\{(?:[^{}]|\{[^{}]*\})*\}/g, "\\span$1");

  /** What each open brace turns into when it closes. */
  const closers: string[] = [];
  function open(opener: string, closer: string): string {
    closers.push(closer);
    return opener;
  }
  const TOKEN = /\\symbol\{(\d{1,3})\}|\{\}_(\d)|\\span(\d+)\{|(\\[a-zA-Z]+)(\*?\{| ?)|\\(.)|[_^]\{|[{}$~]/gs;
  return source.replace(TOKEN, (token, code, digit, span, command, after, escaped) => {
    if (code) return String.fromCharCode(Number(code));
    if (digit) return "₀₁₂₃₄₅₆₇₈₉"[digit];
    if (span) return open("", " &".repeat(Math.max(0, span - 1)));
    if (command) {
      const symbol = /^\\q?quad$/.test(command) ? "  " : SYMBOL_OF.get(command);
      if (!after.endsWith("{")) return symbol ?? token;
      if (symbol !== undefined) return symbol + open("{", "}");
      return /^\\set$/i.test(command) ? open("{", "}") : open("", "");
    }
    // The splitting of a row needs these escapes.
    if (escaped)
      return '|&"'.includes(escaped) ? token : "()!".includes(escaped) ? "" : escaped.replace(/[,;:]/, " ");
    if (token === "}") return closers.pop() ?? token;
    // A bare brace only groups in LaTeX. Outside a command's argument, a writer means a set by it.
    if (token === "{") return closers.at(-1) === "" ? open("", "") : open("{", "}");
    return token === "$" ? "" : token === "~" ? " " : open(token[0], "");
  });
}
