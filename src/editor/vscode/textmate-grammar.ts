import {
  BLOCK_COMMENTS,
  CONTEXTUAL_KEYWORDS,
  KEYWORD,
  LINE_COMMENT,
  NAME_PART,
  NUMBER,
  PERCENT_COMMENT,
  TEXT,
  WORD,
} from "../../syntax/tokens.js";

const wholeWord = ({ source }: RegExp): string => `(?i:${source})(?!${NAME_PART.source}|['’′])`;
const escaped = (text: string): string => text.replace(/\W/g, "\\$&");

/** The colouring of While files, which the build writes out as JSON. Of the patterns that match soonest, the first wins. */
export const textMateGrammar = {
  scopeName: "source.while",
  patterns: [
    ...BLOCK_COMMENTS.map(({ opener, closer }) => ({
      name: "comment.block.while",
      begin: opener.source,
      end: escaped(closer),
    })),
    ...[LINE_COMMENT, PERCENT_COMMENT].map(({ source }) => ({ name: "comment.line.while", match: source })),
    { name: "constant.language.while", match: wholeWord(/true|false/) },
    { name: "keyword.control.while", match: wholeWord(KEYWORD) },
    ...CONTEXTUAL_KEYWORDS.map(({ before, words, after }) => ({
      match: `${before.source}(${wholeWord(words)})(?=${after.source})`,
      captures: { 1: { name: "keyword.control.while" } },
    })),
    { name: "entity.name.function.while", match: `${WORD.source}(?=\\()` },
    // This takes in a whole name, so that no keyword, number or quote is found within it.
    { name: "variable.other.while", match: WORD.source },
    { name: "constant.numeric.while", match: NUMBER.source },
    { name: "string.quoted.while", match: TEXT.source },
  ],
};
