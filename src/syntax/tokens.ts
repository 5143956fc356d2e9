// Patterns that guess at a token's role without parsing, for editors. The grammar alone decides what a text means.
// VS Code reads them as Oniguruma patterns, so they keep to what that has in common with JavaScript's.

export const NAME_PART = /[\p{L}\p{M}\p{Nd}\p{No}_]/u;
export const WORD = new RegExp(`[\\p{L}_]${NAME_PART.source}*['’′]*`, "u");
export const NUMBER = /\d+/;
export const TEXT = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[“”„][^“”\n]*[“”]|[‘’][^‘’\n]*[‘’]/;

export const LINE_COMMENT = /(?:\/\/|#|-- ).*/;
export const PERCENT_COMMENT = /^\s*%.*/;
export const BLOCK_COMMENTS: readonly { readonly opener: RegExp; readonly closer: string }[] = [
  { opener: /\/\*/, closer: "*/" },
  // The `(*)` of `if (*)` is a choice.
  { opener: /\(\*(?!\))/, closer: "*)" },
  { opener: /\{-/, closer: "-}" },
];

/** In any case. */
export const KEYWORD =
  /if|then|else|elif|elsif|elseif|fi|while|do|od|done|for|to|downto|begin|end(?:if|while|do|for)?|skip|pass|read|input|print|write|writeln|output|return|assert|assume|true|false|not|and|or|int|var|program|proc|array|bool|boolean|nat|havoc|rand|nondet|brandom|break|continue|halt|abort|repeat|until|mod|div|inv|invariant|pre|post/;

/** These are common names of variables too, so they count only in a procedure's head, a declaration or a call. */
export const CONTEXTUAL_KEYWORDS: readonly Readonly<Record<"before" | "words" | "after", RegExp>>[] = [
  {
    before: /(?:)/,
    words: /procedure|fun|func|function|fn|def|void|call/,
    after: new RegExp(`\\s+${WORD.source}\\s*\\(`, "u"),
  },
  { before: /[(,;]\s*/, words: /val|res/, after: new RegExp(`\\s+${WORD.source}\\s*[,;:)]`, "u") },
  { before: /(?:)/, words: /local/, after: new RegExp(`\\s+${WORD.source}`, "u") },
  { before: /\)\s*/, words: /is|returns/, after: /(?!\s*[-+*:]?=)/ },
];
