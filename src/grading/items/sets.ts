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
  // `kept` and `term` are the value so far if ∪ binds weakest, as in gen ∪ out − kill.
  const [fromLeft, kept] = [new Set(sets[0]), new Set<string>()];
  let term = new Set(sets[0]);
  for (const [at, operator] of operators.entries()) {
    apply(fromLeft, operator, sets[at + 1]);
    if (UNION.test(operator)) {
      apply(kept, "∪", [...term]);
      term = new Set(sets[at + 1]);
    } else apply(term, operator, sets[at + 1]);
  }
  apply(kept, "∪", [...term]);
  // Only what ∪ would have protected can differ, so the sizes tell.
  if (kept.size !== fromLeft.size)
    throw new UnreadableText(text, ": its value depends on brackets that it lacks");
  return [...fromLeft];
}

function apply(items: Set<string>, operator: string, operand: readonly string[]): void {
  const others = new Set(operand);
  if (UNION.test(operator)) for (const item of others) items.add(item);
  else for (const item of items) if (others.has(item) !== (operator === "∩")) items.delete(item);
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
