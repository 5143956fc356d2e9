// The value of a cell, as people type it.

const EMPTY = /^(?:∅|Ø|ø|⌀|Φ|φ|empty(?:set)?|none|nothing|[-–—])$/i;
const NOTHING_KNOWN = /=(?:⊤|top|\[-∞,\+∞\])$/i;
/**
 * Blanks and punctuation around a cell. The lookbehind tries each run of them only once, which keeps it linear.
 */
const AROUND_A_CELL = /^[\s`*]+|(?<![\s`*∇△;,.])[\s`*∇△;,.]+$/g;

/** One spelling for all ways to write an item. Variables keep their case. */
export function canonicalItem(item: string): string {
  return item
    .normalize("NFC")
    .replace(/^(["'“])(.*)["'”]$/, "$2")
    .replace(/\s+/g, "")
    .replace(/[−–]/g, "-")
    .replace(/[’′]/g, "'")
    .replace(/[×∗·]/g, "*")
    .replace(/↦|->|→|∈/, "=")
    .replace(
      /([[,])([-+]?)(?:∞|inf(?:inity|ty)?|oo)(?=[,\]])/gi,
      (_, before, sign) => `${before}${sign || "+"}∞`,
    )
    .replace(/(?<![:<>!])=(true|false|tt|ff)$/i, (_, truth: string) => `=${/^t/i.test(truth)}`)
    .replace(/=(>=|<=|!=)0$/, (_, sign: string) => `=${{ ">=": "≥", "<=": "≤" }[sign] ?? "≠"}0`);
}

/** Splits at the delimiters that stand outside brackets and quotes. Undefined if the brackets do not match. */
export function splitOutside(text: string, delimiters: string): string[] | undefined {
  const pieces = [""];
  let [depth, isQuoted] = [0, false];
  for (const character of text) {
    if (character === '"') isQuoted = !isQuoted;
    else if (!isQuoted && "([{".includes(character)) depth++;
    else if (!isQuoted && ")]}".includes(character) && --depth < 0) return undefined;
    if (depth === 0 && !isQuoted && delimiters.includes(character)) pieces.push("");
    else pieces[pieces.length - 1] += character;
  }
  return depth === 0 && !isQuoted ? pieces.map((piece) => piece.trim()) : undefined;
}

/** The items of `{x, y}`, `["x","y"]`, `x y` or `∅`; "blank" if nothing is written, and undefined if it cannot be read. */
export function itemsIn(cell: string): string[] | "blank" | undefined {
  const text = cell.replace(/\\([^\p{L}\d])/gu, "$1").replace(AROUND_A_CELL, "");
  if (/^[_?…]*$/.test(text)) return "blank";
  if (EMPTY.test(text)) return [];
  const inner = /^\{(.*)\}$/s.exec(text)?.[1] ?? /^\[(.*)\]$/s.exec(text)?.[1] ?? text;
  const pieces = /^[\p{L}\p{M}\d_'’′\s]*$/u.test(inner.replaceAll("::", ""))
    ? inner.split(/\s+/)
    : splitOutside(inner, ",;");
  if (pieces === undefined || pieces.some((piece) => /[{}]/.test(piece))) return undefined;
  return [...new Set(pieces.map(canonicalItem))].filter(
    (item) => item !== "" && !EMPTY.test(item) && !NOTHING_KNOWN.test(item),
  );
}
