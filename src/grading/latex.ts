import { SYMBOLS } from "../report/analysis/latex-text.js";

// A line of LaTeX as plain text with Unicode symbols.

/** Besides the commands that whilec writes. */
const OTHER_COMMANDS: Readonly<Record<string, string>> = {
  "∅": "varnothing empty O",
  "∪": "bigcup",
  "∩": "bigcap",
  "−": "backslash smallsetminus",
  "∘": "circ",
  "•": "bullet",
  "⊥": "perp",
  "→": "to rightarrow",
  "↦": "longmapsto",
  "←": "gets leftarrow",
  "⇒": "Rightarrow implies",
  ":=": "coloneqq",
  ":": "colon",
  "<": "lt",
  ">": "gt",
  "≤": "le leqslant",
  "≥": "ge geqslant",
  "≠": "ne",
  "*": "times cdot ast",
  "/": "div",
  "%": "bmod mod",
  "±": "pm",
  "∧": "land",
  "∨": "lor",
  "¬": "neg lnot",
  "'": "prime",
  "⟨": "langle",
  "⟩": "rangle",
  "{": "lbrace",
  "}": "rbrace",
  "[": "lbrack llbracket",
  "]": "rbrack rrbracket",
  "…": "dots ldots cdots",
  "  ": "quad qquad",
};

const SYMBOL_OF = new Map([
  ...Object.entries(SYMBOLS).map(([symbol, command]) => [command.trim().slice(1), symbol] as const),
  ...Object.entries(OTHER_COMMANDS).flatMap(([symbol, commands]) =>
    commands.split(" ").map((command) => [command, symbol] as const),
  ),
]);

/** Any other command with an argument is taken for a style, and dropped. These stay, so their cell is unreadable. */
const CHANGES_MEANING =
  /^(?:[bx]?cancel|[sx]out|st|overline|bar|hat|tilde|not|[dt]?frac|sqrt|[hv]?phantom|footnote)$/;

/** An argument in braces, which may hold two more levels of them. */
export const ARGUMENT = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`;
const OPTION = String.raw`(?:\[[^\]]{0,40}\])?`;

/** Commands that only lay a page out, with those of their arguments that are no content. */
const LAYOUT = new RegExp(
  String.raw`\\(?:${[
    String.raw`begin\{(?:tabularx|tabular\*)\}${ARGUMENT}${ARGUMENT}`,
    String.raw`begin\{(?:array|tabular|longtable|alignat\*?)\}${OPTION} ?${ARGUMENT}`,
    String.raw`(?:begin|end)\{[^{}]*\}${OPTION}`,
    String.raw`(?:cline|cmidrule(?:\(\w*\))?|[hv]space\*?|label|tag\*?|usepackage|documentclass|(?:row|cell)?color|fontencoding)${OPTION}${ARGUMENT}`,
    String.raw`(?:(?:re)?newcommand|DeclareMathOperator|def(?=\\)).*`,
    "(?:hline|(?:top|mid|bottom)rule|left|right|[bB]igg?[lr]?|displaystyle|centering|noindent|par|nobreak|selectfont" +
      "|(?:small|med|big)skip|small|footnotesize|bf|it|tt|rm|sf|item|nonumber|notag|maketitle)(?![a-zA-Z])",
  ].join("|")})`,
  "g",
);

/** A cell of a table that has several lines. */
export const STACKED = String.raw`\\(?:makecell|shortstack)${OPTION}${ARGUMENT}`;
const STACKED_CELLS = new RegExp(STACKED, "g");

export function withoutLatex(text: string): string {
  return /[\\$]|[_^]\{/.test(text) ? withoutCommands(withoutLayout(withPlainBackslashes(text))) : text;
}

/** Deals with the backslashes that start no command. */
function withPlainBackslashes(text: string): string {
  const setMinus = text.includes("\\}")
    ? /(?<=[})] )\\(?= \\\{)/g
    : /(?<=[\p{L}\d})\]∅] ?)\\(?= ?[{∅]| \p{L})/gu;
  return (
    text
      // Around a formula, `\[` starts display math. Within one, it is Markdown's bracket.
      .replace(/^\s*\\\[(.*?)(?:\\\])?\s*$|(?<=^|\s)\\\]|\\\[(?=\s|$)/gs, "$1")
      // Markdown doubles the backslash before a brace.
      .replace(/\\\\(?=[{}])/g, "\\")
      .replace(setMinus, "−")
  );
}

function withoutLayout(text: string): string {
  return (
    text
      // These braces only group: `{\bf In}`, `\{{x}\}`.
      .replace(/(?<!\\)\{\\(?:bf|it|tt|rm|sf|em)\b ?|(?<=\\\{)\{/g, "\\text{")
      .replace(LAYOUT, "")
      .replace(STACKED_CELLS, (cell) => cell.replace(/^[^{]*/, "\\text").replaceAll("\\\\", " "))
      .replace(/\\(?:multirow\{[^{}]*\}|textcolor)\{[^{}]*\}/g, "\\text")
      .replace(/(?<=\w)\{([-+*=,<>])\}(?=\w)/g, "$1")
  );
}

const TOKEN = new RegExp(
  [
    String.raw`\\symbol\{(?<charCode>\d{1,3})\}`,
    String.raw`\{\}_(?<subscript>\d)`,
    String.raw`\\multicolumn\{(?<columns>\d\d?)\}\{(?:[^{}]|\{[^{}]*\})*\}\{`,
    String.raw`\\(?<command>[a-zA-Z]+)(?:(?<opensArgument>\*?\{)| ?)`,
    String.raw`\\(?<escaped>.)`,
    String.raw`(?<script>[_^])\{`,
    "[{}$~]",
  ].join("|"),
  "gs",
);

type TokenParts = Readonly<Record<string, string | undefined>>;
/** What a token turns into. If it opens a brace, `closer` is what the matching one turns into. */
type Translation = readonly [text: string, closer?: string];

function withoutCommands(text: string): string {
  const closers: string[] = [];
  return text.replace(TOKEN, (token, ...rest) => {
    if (token === "}") return closers.pop() ?? token;
    const [plain, closer] = translate(token, rest.at(-1), closers.at(-1) === "");
    if (closer !== undefined) closers.push(closer);
    return plain;
  });
}

function translate(token: string, parts: TokenParts, isInArgument: boolean): Translation {
  const { charCode, subscript, columns, command, opensArgument, escaped, script } = parts;
  if (charCode) return [String.fromCharCode(Number(charCode))];
  if (subscript) return ["₀₁₂₃₄₅₆₇₈₉"[Number(subscript)]];
  if (columns) return ["", " &".repeat(Math.max(0, Number(columns) - 1))];
  if (command) return opensArgument ? withArgument(command) : [SYMBOL_OF.get(command) ?? token];
  if (escaped) return [unescaped(escaped)];
  if (script) return [script, ""];
  // A bare brace only groups in LaTeX. Outside a command's argument, a writer means a set by it.
  if (token === "{") return isInArgument ? ["", ""] : ["{", "}"];
  return [token === "~" ? " " : ""];
}

function withArgument(command: string): Translation {
  const symbol = /^set$/i.test(command) ? "" : SYMBOL_OF.get(command);
  if (symbol !== undefined) return [`${symbol}{`, "}"];
  return CHANGES_MEANING.test(command) ? [`\\${command}{`, "}"] : ["", ""];
}

function unescaped(character: string): string {
  // The splitting of a row needs these escapes.
  if ('|&"'.includes(character)) return `\\${character}`;
  if ("()!".includes(character)) return "";
  return ",;:".includes(character) ? " " : character;
}
