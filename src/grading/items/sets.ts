import { clip } from "../../wording.js";
import { enclosed, mask, splitOutside, unquoted } from "../brackets.js";
import type { ItemReader } from "./item-reader.js";

// A set as people write it: `{x, y}`, `["x","y"]`, `x y`, `∅`, or `({x, y} − {x}) ∪ {z}`.

/** `text` is the part at fault. */
export class UnreadableText extends Error {
  constructor(
    readonly text: string,
    reason: string,
  ) {
    super(`cannot read "${clip(text)}"${reason}`);
  }
}

const OPERATOR = /[∪∩∖]|(?<=[}∅] ?)[-−+Uu](?= ?[{∅(])|(?<=\) ?)[-−+Uu](?= ?[{∅])/g;
const UNION = /[∪+Uu]/;
const MOST_NESTING = 50;

/** Throws an `UnreadableText`. */
export function itemsIn(text: string, reader: ItemReader): string[] {
  if (!mask(text).isBalanced) throw new UnreadableText(text, ": its brackets or quotes do not match");
  const angles = reader.grammar.hasAngleBrackets ? /[<⟨〈]([^<>⟨⟩〈〉]*)[>⟩〉]/g : /[⟨〈]([^⟨⟩〈〉]*)[⟩〉]/g;
  const items = [...new Set(reader.readCell(text) ?? evaluate(text.replace(angles, "($1)"), reader, 0))];
  return reader.grammar.combine?.(items) ?? items;
}

function evaluate(text: string, reader: ItemReader, depth: number): readonly string[] {
  const operators = mask(text).outside.match(OPERATOR);
  if (depth > MOST_NESTING) throw new UnreadableText(text, ": it is nested too deeply");
  if (operators === null) {
    const group = enclosed(text, "(");
    return group && /^[({∅]/.test(group) && /[}∅]/.test(group)
      ? evaluate(group, reader, depth + 1)
      : listed(text, reader);
  }
  const operands = splitOutside(text, OPERATOR);
  if (operands.includes("")) throw new UnreadableText(text, ": an operator lacks a set");
  const sets = operands.map((operand) => evaluate(operand, reader, depth + 1));
  const items = fromLeft(sets, operators);
  // The first reading is a subset of the second, so their sizes tell whether they differ.
  if (items.length !== withUnionLast(sets, operators).length)
    throw new UnreadableText(text, ": its value depends on brackets that it lacks");
  return items;
}

type Operands = readonly (readonly string[])[];

/** Reads `gen ∪ out − kill` as `(gen ∪ out) − kill`. */
function fromLeft([first, ...rest]: Operands, operators: readonly string[]): string[] {
  const items = new Set(first);
  for (const [at, operator] of operators.entries()) {
    const operand = new Set(rest[at]);
    if (UNION.test(operator)) for (const item of operand) items.add(item);
    else for (const item of items) if (operand.has(item) !== (operator === "∩")) items.delete(item);
  }
  return [...items];
}

/** Reads it as `gen ∪ (out − kill)`. */
function withUnionLast(sets: Operands, operators: readonly string[]): string[] {
  const starts = [...sets.keys()].filter((at) => at === 0 || UNION.test(operators[at - 1]));
  const terms = starts.map((start, at) => {
    const end = starts[at + 1] ?? sets.length;
    return fromLeft(sets.slice(start, end), operators.slice(start, end - 1));
  });
  return [...new Set(terms.flat())];
}

function listed(written: string, reader: ItemReader): readonly string[] {
  const text = unquoted(written);
  const inner = enclosed(text, "{[");
  const whole = inner === undefined && enclosed(text, "(") !== undefined ? reader.read(text) : undefined;
  if (whole) return whole;
  const list = inner ?? enclosed(text, "(") ?? text;
  const pieces = splitOutside(list, /[,;]/g);
  const items = pieces.map((piece) => reader.read(piece));
  if (items.every((read) => read !== undefined)) return items.flat();
  // It may be one item in brackets, as `[x, 1]` is.
  const single = text.startsWith("[") ? reader.read(text) : undefined;
  if (single) return single;
  const { noun, example } = reader.grammar;
  const culprit = inner === undefined && list !== text ? text : pieces[items.indexOf(undefined)];
  throw new UnreadableText(culprit, ` as ${noun}: write a set such as ${example}`);
}
