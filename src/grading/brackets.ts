// Finding what stands outside brackets and quotes. This also splits CSV, because people write `2,{x, y},{x}`,
// which a CSV library would cut into four fields.

const HIDDEN = "\0";

interface Masked {
  /** As long as the text, with all that is escaped or stands between brackets or quotes blanked out. */
  readonly outside: string;
  /** Any closing bracket ends any opening one, as in `[0, ∞)`. */
  readonly isBalanced: boolean;
}

export function mask(text: string): Masked {
  let [depth, isBalanced, end] = [0, true, 0];
  const pieces: string[] = [];
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"|\\[|&"]|["()[\]{}]/gs)) {
    pieces.push(depth > 0 ? HIDDEN.repeat(index - end) : text.slice(end, index));
    end = index + token.length;
    if (")]}".includes(token)) depth--;
    if (depth < 0 || token === '"') [depth, isBalanced] = [Math.max(depth, 0), false];
    pieces.push(depth > 0 || token.length > 1 ? HIDDEN.repeat(token.length) : token);
    if ("([{".includes(token)) depth++;
  }
  pieces.push(depth > 0 ? HIDDEN.repeat(text.length - end) : text.slice(end));
  return { outside: pieces.join(""), isBalanced: isBalanced && depth === 0 };
}

/** Splits at the matches of `delimiter`, a global pattern, that stand outside brackets and quotes. */
export function splitOutside(text: string, delimiter: RegExp): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const { 0: found, index } of mask(text).outside.matchAll(delimiter)) {
    pieces.push(text.slice(start, index).trim());
    start = index + found.length;
  }
  return [...pieces, text.slice(start).trim()];
}

/** What stands inside, if all of the text is in one pair of brackets that opens with one of `openers`. */
export function enclosed(text: string, openers: string): string | undefined {
  const isEnclosed = openers.includes(text[0]) && /^.\0*[)\]}]$/.test(mask(text).outside);
  return isEnclosed ? text.slice(1, -1).trim() : undefined;
}

/** A field of CSV, or a string of JSON, without its quotes. */
export const unquoted = (text: string): string =>
  /^"(?:[^"\\]|""|\\.)*"$/s.test(text) ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
