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

/** A name is judged by this many characters on each side, which keeps a long line linear. */
const CONTEXT = 8;

/** Leaves out the names within a value, as in `in(2) = out(1) ∪ out(3) = {x}`. */
function namesWithValues(text: string, names: CellNames): CellName[] {
  const { outside } = mask(text);
  const kept: CellName[] = [];
  for (const name of names.inLine(text)) {
    const isInBrackets = outside[name.start] === "\0";
    const last = kept.at(-1);
    if (
      !isInBrackets &&
      (last ? startsNextCell(name, last, text, names) : startsFirstCell(name, text, names))
    )
      kept.push(name);
  }
  return kept;
}

function startsFirstCell(name: CellName, text: string, names: CellNames): boolean {
  const after = text.slice(name.end, name.end + CONTEXT);
  // A block may be labelled `exit`, as in `exit: in = {x}`.
  const isLabel = names.program.indexOf(text.slice(name.start, name.end)) !== undefined;
  const isAssignment = /^ *:=/.test(after) && names.isVariable(name, text);
  // Without a label it may be a mere word, so a value must clearly follow.
  const valueFollows =
    name.label === undefined ? /^\*? *(?:=|:(?!=)|[,;|&\t] *"?[{∅])/ : /^\*? *(?:[=:,;|&\t{∅]|$)/;
  return valueFollows.test(after) && !isLabel && !isAssignment;
}

function startsNextCell(name: CellName, last: CellName, text: string, names: CellNames): boolean {
  const before = text.slice(Math.max(last.end, name.start - CONTEXT), name.start).trimEnd();
  const after = text.slice(name.end, name.end + CONTEXT);
  const isOperand = /[=∪∩⊔⊓−∖]$|[})\]∅] ?[-+U]$/.test(before);
  const hasValue = /^\*? *[=:|&\t]/.test(after) || (name.label !== undefined && /^ *[,;]? *[{∅]/.test(after));
  // With a variable named `out`, `in = {x}, out = {y}` still has two cells.
  const isVariable = names.isVariable(name, text) && !/^ *[=:] *[{∅]/.test(after);
  return hasValue && !isOperand && !isVariable;
}

/**
 * In a row with a column for each step of an iteration, the last set counts. After `=`, sets with commas between
 * them are one list, and there are no columns without braces.
 */
function lastValueIn(text: string, isEquation: boolean): string {
  const fields = (delimiter: RegExp): string[] => splitOutside(text, delimiter).map(unquoted).filter(Boolean);
  const listed = fields(/[,;]/g);
  const areSets = listed.every(
    (field) => /^(?:∅|\{.*\})$/s.test(field) && !/[=|&\t]/.test(mask(field).outside),
  );
  if (areSets) return isEquation ? listed.join(" ∪ ") : (listed.at(-1) ?? "");
  const columns = fields(/[|&\t]/g);
  return (
    columns.findLast(startsSet) ?? (isEquation && columns.length > 1 ? text.trim() : (columns.at(-1) ?? ""))
  );
}
