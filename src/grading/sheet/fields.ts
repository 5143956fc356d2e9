import { splitOutside, unquoted } from "../brackets.js";

// The fields of a row in Markdown, LaTeX or CSV, or of one that is aligned with spaces.

export interface Delimiter {
  readonly pattern: RegExp;
  /** Spaces, which leave no trace of a blank field. */
  readonly isGap?: boolean;
  /** It may also stand between the items of a set. */
  readonly separatesItems?: boolean;
  /** It may also stand at both ends of the row. */
  readonly framesRow?: boolean;
}

export const ANY_GAP: Delimiter = { pattern: / +/g, isGap: true, separatesItems: true };

/** The likeliest first. */
export const DELIMITERS: readonly Delimiter[] = [
  { pattern: /\|/g, framesRow: true },
  { pattern: /&/g },
  { pattern: /\t/g },
  { pattern: /;/g, separatesItems: true },
  { pattern: /,/g, separatesItems: true },
  { pattern: / {2,}/g, isGap: true },
  ANY_GAP,
];

export function fieldsOf(line: string, delimiter: Delimiter): string[] {
  return splitOutside(withoutFrame(line, delimiter), delimiter.pattern).map(unquoted);
}

/** Splits within brackets too, so that one that is never closed spoils only its own field. */
export function fieldsIgnoringBrackets(line: string, delimiter: Delimiter): string[] {
  const unescaped = new RegExp(String.raw`(?<!\\)${delimiter.pattern.source}`);
  return withoutFrame(line, delimiter)
    .split(unescaped)
    .map((field) => unquoted(field.trim()));
}

function withoutFrame(line: string, { framesRow, isGap }: Delimiter): string {
  if (framesRow) return line.trim().replace(/^\||(?<!\\)\|$/g, "");
  return isGap ? line.trim() : line;
}

/** Where each field starts in its line. */
export function offsetsOf(fields: readonly string[], line: string): number[] {
  let end = 0;
  return fields.map((field) => {
    const start = line.indexOf(field, end);
    if (start >= 0) end = start + field.length;
    return start >= 0 ? start : end;
  });
}
