import { mask } from "../brackets.js";
import type { CellName, CellNames } from "./cell-names.js";
import { startsSet } from "./layout.js";

/** A cell's value, taken apart: `out(1) ∪ out(3) = out(1) = {x}`. */
export interface Working {
  /** What follows the last `=` of the working. Undefined if that is blank, or still names a cell. */
  readonly result: string | undefined;
  /** The cells that it says are equal to this one. */
  readonly equals: readonly CellName[];
  /** It ends in a formula over other cells. */
  readonly isEquation: boolean;
}

/** Punctuation, and the marks of whilec's own chains. The lookbehind tries each run only once, which keeps it linear. */
const AROUND = /^[\s*=]+|(?<![\s*∇△✓;,.])[\s*∇△✓;,.]+$/g;
const REMARK_AFTER_SET = /(?<=[}∅]),? +(?:\((?!\w+ ?,)[^{}∅]*\)|(?:<-|←|--|—|since |because ).*)$/u;
/** In `∅ → {x}`, the steps of an iteration are read as those of working are. */
const ARROW_BETWEEN_SETS = /(?<=[}∅] ?)(?:→|->|⇒)(?= ?[{∅])/g;

export function workingIn(value: string, names: CellNames): Working {
  const text = value
    .replace(REMARK_AFTER_SET, "")
    .replace(/ and$/, "")
    .replace(ARROW_BETWEEN_SETS, "=")
    .replace(AROUND, "");
  const equals: CellName[] = [];
  /** Also notes a step that is just the name of a cell. */
  function namesCell(step: string): boolean {
    const cells = names
      .inLine(step)
      .filter((name) => name.label !== undefined && !names.isVariable(name, step));
    if (cells[0]?.start === 0 && cells[0].end === step.length) equals.push(cells[0]);
    return cells.length > 0;
  }

  // The `=` of `x = 1` is part of an item. So a step of working must have a set, an operator or a cell in it, or be a
  // formula such as `AExp(a + b)` that equals a set.
  let start = 0;
  for (const { index } of mask(text).outside.matchAll(/(?<![:<>!=])=(?![=>])/g)) {
    const step = text.slice(start, index).trim();
    const isFormula = /[\])*ι⊥]$/.test(step) && startsSet(text.slice(index + 1).trimStart());
    if (!namesCell(step) && !isFormula && !/[{∅∪∩⊔⊓∇△]|^(?:\.\.\.|…)$/.test(step)) break;
    start = index + 1;
  }
  const result = text.slice(start).trim();
  // An expression in a set may look like a cell, as the call `out(1)` does.
  const isEquation = !/^(?:\{[^{}]*\}|\["[^{}]*\])$/.test(result) && namesCell(result);
  return { result: isEquation || /^[_?…]*$/.test(result) ? undefined : result, equals, isEquation };
}
