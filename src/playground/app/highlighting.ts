import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import {
  BLOCK_COMMENTS,
  CONTEXTUAL_KEYWORDS,
  KEYWORD,
  LINE_COMMENT,
  NUMBER,
  PERCENT_COMMENT,
  TEXT,
  WORD,
} from "../../syntax/tokens.js";

const atStart = ({ source }: RegExp): RegExp => new RegExp(`^(?:${source})`, "u");
const whole = ({ source }: RegExp): RegExp => new RegExp(`^(?:${source})$`, "i");

const [lineComment, word, number, text] = [LINE_COMMENT, WORD, NUMBER, TEXT].map(atStart);
const blockComments = BLOCK_COMMENTS.map(({ opener, closer }) => ({ opener: atStart(opener), closer }));
const keywords = [{ words: KEYWORD, before: /(?:)/, after: /(?:)/ }, ...CONTEXTUAL_KEYWORDS].map(
  ({ words, before, after }) => ({
    words: whole(words),
    before: new RegExp(`(?:${before.source})$`),
    after: atStart(after),
  }),
);

function isKeyword(stream: StringStream): boolean {
  const { string: line, start, pos } = stream;
  return keywords.some(
    ({ words, before, after }) =>
      words.test(stream.current()) &&
      before.test(line.slice(Math.max(0, start - 20), start)) &&
      after.test(line.slice(pos)),
  );
}

export const whileLanguage: Extension = StreamLanguage.define<{ closer: string | undefined }>({
  startState: () => ({ closer: undefined }),
  token(stream, state) {
    state.closer ??= blockComments.find(({ opener }) => stream.match(opener))?.closer;
    if (state.closer !== undefined) {
      if (!stream.skipTo(state.closer)) stream.skipToEnd();
      else if (stream.match(state.closer)) state.closer = undefined;
      return "comment";
    }
    if (stream.match(lineComment) || (stream.sol() && stream.match(PERCENT_COMMENT))) return "comment";
    if (stream.match(word)) return isKeyword(stream) ? "keyword" : null;
    if (stream.match(number)) return "number";
    if (stream.match(text)) return "string";
    stream.next();
    return null;
  },
  languageData: { commentTokens: { line: "//" } },
});

export const colours: Extension = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, class: "keyword" },
    { tag: [tags.number, tags.string, tags.bool], class: "literal" },
    { tag: tags.comment, class: "comment" },
  ]),
);
