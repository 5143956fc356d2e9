// Tells a Pascal comment from a block that holds a mistake, neither of which parses. Taking code for a comment
// would change the program in silence, while the other error only asks for a "//".

const COLON_EQUALS = /:\s*=|[←≔]/;
const COMMENT_OR_TEXT = /\/\/.*|\/\*(?:[^*]|\*(?!\/))*(?:\*\/|$)|"[^"\n]*"/g;
const KEYWORD =
  /^(?:if|then|else|elif|fi|while|do|od|for|to|begin|end|skip|read|input|print|write|writeln|output|return|assert|assume|int|integer|var|not|and|or|true|false|div|mod)$/i;
/** An assignment as C writes it, or an increment. */
const ASSIGNS = /[^<>=!]=(?!=)|\w(?:\+\+|--)|(?:\+\+|--)\w/;
const STARTS_WITH_ASSIGNMENT = /^\s*(?:(?:int|var)\s+)?[\p{L}_][\p{L}\p{N}_']*\s*(?:[-+*/%]\s*)?=(?!=)/u;
const STARTS_WITH_COMMAND = /^\s*(?:read|print|write|writeln|assert|assume)\b[\s\w]*[^\s\w]/;
/** As in `{ inv: r = x * y }`. */
const STARTS_WITH_CAPTION = /^\s*\p{L}+\s*:/u;

/** Whether a file, leaving aside its other comments, assigns with `:=` or its like. */
export function usesColonEquals(text: string): boolean {
  return COLON_EQUALS.test(text.replace(COMMENT_OR_TEXT, " "));
}

/** `inner` is the text between the braces. */
export function looksLikeCode(inner: string, fileUsesColonEquals: boolean): boolean {
  if (COLON_EQUALS.test(inner) || inner.trim() === "") return true;
  const code = inner.replace(COMMENT_OR_TEXT, " ");
  const words = longestPhrase(code);
  if (code.trimEnd().endsWith(";") && words < 3) return true;
  // Beside `:=`, an `=` states a fact, as in `{ r = n! }`.
  if (fileUsesColonEquals || STARTS_WITH_CAPTION.test(code)) return false;
  const terminated = code.split(";").slice(0, -1);
  if (terminated.some((statement) => STARTS_WITH_ASSIGNMENT.test(statement))) return true;
  return words < 2 && (ASSIGNS.test(code) || STARTS_WITH_COMMAND.test(code));
}

/** The most words, other than keywords, that follow each other on a line. Code never has two. */
function longestPhrase(text: string): number {
  let [longest, length] = [0, 0];
  for (const [token] of text.matchAll(/[\p{L}\p{N}_']+|[^ \t]/gu)) {
    if (!/^\p{L}/u.test(token) || KEYWORD.test(token)) length = 0;
    else longest = Math.max(longest, ++length);
  }
  return longest;
}
