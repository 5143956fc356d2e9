import type { Span } from "../../syntax/origin.js";
import { canonicalName } from "../../syntax/parse/names.js";
import { TEXT, WORD } from "../../syntax/tokens.js";
import { type AnalyzedDocument, perDocument } from "./analyzed-document.js";

// The tree has no place for each name, so names are found in the text, within the spans that it does have.

export interface PlacedName extends Span {
  readonly name: string;
  /** A `(` follows it. */
  readonly isApplied: boolean;
}

const TOKEN = new RegExp(`(?<word>${WORD.source})(?<parenthesis>\\s*\\()?|${TEXT.source}`, "gu");

/** The words in a span, keywords too, but none in a comment or between quotes. */
export function namesIn(document: AnalyzedDocument, span: Span): PlacedName[] {
  const tokens = withBlankComments(document).slice(span.start, span.end).matchAll(TOKEN);
  return Array.from(tokens).flatMap(({ index, groups: { word, parenthesis } = {} }) => {
    if (word === undefined) return [];
    const start = span.start + index;
    return {
      start,
      end: start + word.length,
      name: canonicalName(word),
      isApplied: parenthesis !== undefined,
    };
  });
}

export function nameAt(document: AnalyzedDocument, span: Span, offset: number): PlacedName | undefined {
  return namesIn(document, span).find(({ start, end }) => start <= offset && offset <= end);
}

const withBlankComments = perDocument((document) => {
  const { parsedText } = document.positions;
  let code = "";
  for (const { start, end } of document.parsed.program.origin?.comments ?? [])
    code += parsedText.slice(code.length, start) + " ".repeat(end - start);
  return code + parsedText.slice(code.length);
});
