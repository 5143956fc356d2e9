import { mask, splitOutside, unquoted } from "../brackets.js";
import type { CellName, CellNames } from "./cell-names.js";
import { startsSet, type WrittenCell } from "./layout.js";
import { startsStep } from "./steps.js";

// Lines in which each cell has its name: `LV_entry(1) = {x}`, `1.before = {x}`, `1: in = {x}, out = {y}`.

/** What may stand before the first cell besides a label: `a)`, or a word that joins it to the line before. */
const CONNECTIVE = /^(?:\(?\w{1,3}\)|so|thus|hence|then|therefore|and|finally|[⇒→∴]|=>|)$/i;

/** The cells that a line names. `block` is the label that an earlier line gave for the names that have none. */
export function namedCellsIn(line: string, names: CellNames, block: string | undefined): WrittenCell[] {
  const text = withoutFieldQuotes(line);
  const found = namesWithValues(text, names);
  if (found.length === 0) return [];
  const lead = text.slice(0, found[0].start).replace(/^[\s|&*•>,;-]+|(?<![\s|&*,;.-])[\s|&*,;.-]+$/g, "");
  const leadingLabel = names.program.labelOfBlock(splitOutside(lead, /[|&\t]/g)[0]);
  const isStep = startsStep(lead) && /[:\d]$/.test(lead);
  if (leadingLabel === undefined && !isStep && !CONNECTIVE.test(lead)) return [];
  const labelOf = (name: CellName): string | undefined =>
    name.label ?? leadingLabel ?? found[0].label ?? block;
  if (labelOf(found[0]) === undefined) return [];
  return found.map((name, at) => {
    const written = text.slice(name.end, found[at + 1]?.start);
    const value = lastValueIn(written.replace(/^\*? *[=:,;|&\t]/, ""), /^ *=/.test(written));
    const valueAt = Math.max(name.end, text.indexOf(value, name.end));
    return { ...name, label: labelOf(name) as string, value, nameAt: name.start, valueAt };
  });
}

/** A spreadsheet quotes a field that has a comma, and with it the name of the cell. */
function withoutFieldQuotes(line: string): string {
  return /^\s*"/.test(line)
    ? splitOutside(line, /[,;\t]/g)
        .map(unquoted)
        .join("\t")
    : line;
}

/** Leaves out the names within a value, as in `in(2) = out(1) ∪ out(3) = {x}`. */
function namesWithValues(text: string, names: CellNames): CellName[] {
  const { outside } = mask(text);
  const kept: CellName[] = [];
  for (const name of names.inLine(text)) {
    if (outside[name.start] === "\0") continue;
    const after = text.slice(name.end, name.end + 8);
    const last = kept.at(-1);
    if (last === undefined) {
      // A block may be labelled `exit`, as in `exit: in = {x}`.
      if (names.program.indexOf(text.slice(name.start, name.end)) !== undefined) continue;
      const isNamed =
        name.label === undefined ? /^\*? *(?:=|:(?!=)|[,;|&\t] *"?[{∅])/ : /^\*? *(?:[=,;|&\t{∅]|:|$)/;
      if (isNamed.test(after) && !(/^ *:=/.test(after) && names.isVariable(name, text))) kept.push(name);
      continue;
    }
    const before = text.slice(Math.max(last.end, name.start - 8), name.start).trimEnd();
    const isOperand = /[=∪∩⊔⊓−∖]$|[})\]∅] ?[-+U]$/.test(before);
    const hasValue =
      /^\*? *[=:|&\t]/.test(after) || (name.label !== undefined && /^ *[,;]? *[{∅]/.test(after));
    // With a variable named `out`, `in = {x}, out = {y}` still has two cells.
    const isVariable = names.isVariable(name, text) && !/^ *[=:] *[{∅]/.test(after);
    if (hasValue && !isOperand && !isVariable) kept.push(name);
  }
  return kept;
}

/** In a row with a column for each step of an iteration, the last set counts. An equation has no such columns without braces. */
function lastValueIn(text: string, isEquation: boolean): string {
  const fields = (delimiter: RegExp): string[] => splitOutside(text, delimiter).map(unquoted).filter(Boolean);
  const separated = fields(/[,;]/g);
  const values = separated.every((field) => /^[{∅]/.test(field) && /[}∅]$/.test(field))
    ? separated
    : fields(/[|&\t]/g);
  return (
    values.findLast(startsSet) ?? (isEquation && values.length > 1 ? text.trim() : (values.at(-1) ?? ""))
  );
}
