import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

// This only guesses each word's role, for colouring. The real parser runs in the worker.

const KEYWORD =
  /^(?:if|then|else|elif|elsif|fi|while|do|od|done|for|to|begin|end(?:if|while|do|for)?|skip|read|input|print|write|writeln|output|return|assert|assume|true|false|not|and|or|int|var|program|proc|array|bool|boolean|nat|havoc|rand|nondet|brandom|break|continue|halt|abort|repeat|until|mod|div|inv|pre|post)$/i;
/** These are common names of variables too, so they count only in a procedure's head or a call. */
const IN_CONTEXT: readonly (readonly [word: RegExp, before: RegExp, after: RegExp])[] = [
  [/^(?:procedure|fun|function|void|call)$/i, /(?:)/, /^\s+[\p{L}_][\p{L}\p{N}_']*\s*\(/u],
  [/^(?:val|res)$/i, /[(,;]\s*$/, /^\s+[\p{L}_][\p{L}\p{N}_']*\s*[,;:)]/u],
  [/^(?:is|returns)$/i, /\)\s*$/, /^(?!\s*[-+*:]?=)/],
];

function isKeyword(stream: StringStream): boolean {
  const [text, { string: line, start, pos }] = [stream.current(), stream];
  const fits = ([word, before, after]: (typeof IN_CONTEXT)[number]): boolean =>
    word.test(text) && before.test(line.slice(Math.max(0, start - 20), start)) && after.test(line.slice(pos));
  return KEYWORD.test(text) || IN_CONTEXT.some(fits);
}

const CLOSERS: Readonly<Record<string, string>> = { "/*": "*/", "(*": "*)", "{-": "-}" };

export const whileLanguage: Extension = StreamLanguage.define<{ closer: string | undefined }>({
  startState: () => ({ closer: undefined }),
  token(stream, state) {
    // The `(*)` of `if (*)` is a choice.
    state.closer ??=
      CLOSERS[(stream.match(/^(?:\/\*|\(\*(?!\))|\{-)/) as RegExpMatchArray | null)?.[0] ?? ""];
    if (state.closer !== undefined) {
      if (!stream.skipTo(state.closer)) stream.skipToEnd();
      else if (stream.match(state.closer)) state.closer = undefined;
      return "comment";
    }
    if (stream.match(/^(?:\/\/|#|-- ).*/) || (stream.sol() && stream.match(/^\s*%.*/))) return "comment";
    if (stream.match(/^[\p{L}_][\p{L}\p{N}_']*/u)) return isKeyword(stream) ? "keyword" : null;
    if (stream.match(/^\d+/)) return "number";
    if (stream.match(/^(?:"[^"]*"|'[^']*')/)) return "string";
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
