// Tells a Pascal comment from a block that holds a mistake, neither of which parses. Taking code for a
// comment would silently change the program, while taking a comment for code only gives an error that asks
// for "//".

const COLON_EQUALS = /:\s*=|[←≔]/;
const COMMENT_OR_TEXT = /\/\/.*|\/\*(?:[^*]|\*(?!\/))*(?:\*\/|$)|"[^"\n]*"/g;
const KEYWORD =
  /^(?:if|then|else|elif|fi|while|do|od|for|to|begin|end|skip|read|input|print|write|writeln|output|return|assert|assume|int|integer|var|not|and|or|true|false|div|mod)$/i;
/** An assignment as C writes it, or an increment. */
const ASSIGNS = /[^<>=!]=(?!=)|\w(?:\+\+|--)|(?:\+\+|--)\w/;
const STARTS_WITH_ASSIGNMENT = /^\s*(?:(?:int|var)\s+)?[\p{L}_][\p{L}\p{N}_']*\s*(?:[-+*/%]\s*)?=(?!=)/u;
const STARTS_WITH_UPDATE = /^\s*[\p{L}_][\p{L}\p{N}_']*\s*[-+*/%]=/u;
const COMMAND = /^\s*(?:read|print|write|writeln|assert|assume)\b/;
/** As in `{ inv: r = x * y }`. */
const STARTS_WITH_CAPTION = /^\s*\p{L}+\s*:/u;

export const withoutCommentsAndTexts = (text: string): string => text.replace(COMMENT_OR_TEXT, " ");

/** Whether a file, leaving aside its other comments, assigns with `:=` or its like. */
export function usesColonEquals(text: string): boolean {
  return COLON_EQUALS.test(withoutCommentsAndTexts(text));
}

/**
 * Code never has two words in a row, apart from keywords. A mistyped keyword gives two, so it takes three to
 * show prose.
 */
const WORDS_OF_A_TYPO = 2;

/** `inner` is the text between the braces. */
export function looksLikeCode(inner: string, fileUsesColonEquals: boolean): boolean {
  if (COLON_EQUALS.test(inner) || inner.trim() === "") return true;
  const code = inner.replace(COMMENT_OR_TEXT, " ").trim();
  const words = longestPhrase(code);
  if (words <= WORDS_OF_A_TYPO && (code.endsWith(";") || (COMMAND.test(code) && code.includes(";"))))
    return true;
  if (words < WORDS_OF_A_TYPO && (STARTS_WITH_UPDATE.test(code) || (COMMAND.test(code) && isCutShort(code))))
    return true;
  // In a file that assigns with `:=`, or after a caption, an `=` states a fact, as in `{ r = n! }`.
  if (fileUsesColonEquals || STARTS_WITH_CAPTION.test(code)) return false;
  const ended = code.split(/[;\n]/).slice(0, -1);
  if (ended.some((statement) => STARTS_WITH_ASSIGNMENT.test(statement))) return true;
  if (ASSIGNS.test(code) && (words < WORDS_OF_A_TYPO || code.endsWith(";"))) return true;
  return words < WORDS_OF_A_TYPO && COMMAND.test(code) && /[^\s\w]/.test(code);
}

const isCutShort = (code: string): boolean =>
  /[-+*/%<>=,]$/.test(code) || code.split("(").length !== code.split(")").length;

/** The most words, other than keywords, that follow each other on a line. */
function longestPhrase(text: string): number {
  let [longest, length] = [0, 0];
  for (const [token] of text.matchAll(/[\p{L}\p{N}_']+|[^ \t]/gu)) {
    if (!/^\p{L}/u.test(token) || KEYWORD.test(token)) length = 0;
    else longest = Math.max(longest, ++length);
  }
  return longest;
}
