import type { Span } from "../../syntax/origin.js";
import { canonicalName } from "../../syntax/parse/names.js";
import { TEXT, WORD } from "../../syntax/tokens.js";
import type { AnalyzedText } from "./analyzed-text.js";

// The tree has no place for each name, so names are found in the text, within the spans that it does have.

export interface PlacedName extends Span {
  readonly name: string;
  /** A `(` follows it. */
  readonly isApplied: boolean;
}

const TOKEN = new RegExp(`(?<word>${WORD.source})(?<parenthesis>\\s*\\()?|${TEXT.source}`, "gu");

/** The words in a span, keywords too, but none in a comment or between quotes. */
export function namesIn(text: AnalyzedText, span: Span): PlacedName[] {
  const tokens = withBlankComments(text).slice(span.start, span.end).matchAll(TOKEN);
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

export function nameAt(text: AnalyzedText, span: Span, offset: number): PlacedName | undefined {
  return namesIn(text, span).find(({ start, end }) => start <= offset && offset <= end);
}

function withBlankComments(text: AnalyzedText): string {
  return text.once("without comments", () => {
    const { parsedText } = text.positions;
    let code = "";
    for (const { start, end } of text.parsed.program.origin?.comments ?? [])
      code += parsedText.slice(code.length, start) + " ".repeat(end - start);
    return code + parsedText.slice(code.length);
  });
}
