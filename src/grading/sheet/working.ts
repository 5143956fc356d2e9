import { mask } from "../brackets.js";
import type { CellName, CellNames } from "./cell-names.js";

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
const REMARK_AFTER_SET = /(?<=[}∅]) +(?:\(\p{L}{2}[^{}]*\)|(?:<-|←|--|—|since |because ).*)$/u;

export function workingIn(value: string, names: CellNames): Working {
  const text = value.replace(REMARK_AFTER_SET, "").replace(/ and$/, "").replace(AROUND, "");
  const equals: CellName[] = [];
  /** Also notes a step that is just the name of a cell. */
  function namesCell(step: string): boolean {
    const cells = names
      .inLine(step)
      .filter((name) => name.label !== undefined && !names.isVariable(name, step));
    if (cells[0]?.start === 0 && cells[0].end === step.length) equals.push(cells[0]);
    return cells.length > 0;
  }

  // The `=` of `x = 1` is part of an item, so a step of working must have a set, an operator or a cell in it.
  let start = 0;
  for (const { index } of mask(text).outside.matchAll(/(?<![:<>!=])=(?![=>])/g)) {
    const step = text.slice(start, index).trim();
    if (!namesCell(step) && !/[{∅∪∩⊔⊓∇△]|^(?:\.\.\.|…)$/.test(step)) break;
    start = index + 1;
  }
  const result = text.slice(start).trim();
  // An expression in a set may look like a cell, as the call `out(1)` does.
  const isEquation = !/^(?:\{[^{}]*\}|\["[^{}]*\])$/.test(result) && namesCell(result);
  return { result: isEquation || /^[_?…]*$/.test(result) ? undefined : result, equals, isEquation };
}
