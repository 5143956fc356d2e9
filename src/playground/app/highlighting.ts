import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

// This only guesses each word's role, for colouring. The real parser runs in the worker.

const KEYWORD =
  /^(?:if|then|else|elif|elsif|fi|while|do|od|done|for|to|begin|end(?:if|while|do|for)?|skip|read|input|print|write|writeln|output|return|assert|assume|true|false|not|and|or|int|var|program|proc|array|bool|boolean|nat|havoc|rand|nondet|brandom|break|continue|halt|abort|repeat|until|mod|div|inv|pre|post)$/i;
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
    if (stream.match(/^[\p{L}_][\p{L}\p{N}_']*/u)) return KEYWORD.test(stream.current()) ? "keyword" : null;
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
