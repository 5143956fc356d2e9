import { expect } from "vitest";
import { parse, print } from "whilec";
import { isSameProgram } from "../../src/syntax/edit/reads-back.js";
import { asReadBack } from "../../src/syntax/types/writable.js";
import { parseAny } from "../../src/testing/programs.js";
import { treeOf } from "./properties.js";

export function errorOf(source, options = { extensions: "all" }) {
  try {
    parse(source, options);
  } catch ({ line, column, message }) {
    return `${line}:${column}: ${message}`;
  }
  return "no error";
}

export function expectToReadBack(code, program, context) {
  expect(() => parseAny(code), context).not.toThrow();
  const reread = parseAny(code);
  // A label that was copied is printed once.
  const unlabelled = (tree) => treeOf(tree).replace(/\[|\](?:\^\d+)?/g, "");
  expect(unlabelled(reread), context).toBe(unlabelled(asReadBack(program)));
  expect(isSameProgram(reread, program), context).toBe(true);
}

/** Inserts one of the `splinters` or deletes a few characters, or both, at a random place. */
export function withTypo(text, splinters, below) {
  const at = below(text.length + 1);
  const inserted = below(3) === 0 ? "" : splinters[below(splinters.length)] + " ".repeat(below(2));
  return text.slice(0, at) + inserted + text.slice(at + below(2) * below(6));
}

/** Undefined if `read` refuses the text, which it must do with a located error. */
export function programOrLocatedError(text, read) {
  try {
    return read(text);
  } catch (error) {
    expect(error, text).toMatchObject({
      kind: "input",
      line: expect.any(Number),
      column: expect.any(Number),
    });
    expect(error.message, text).not.toMatch(/undefined|\[object/);
    return undefined;
  }
}

/** Makes one random edit, which must give a program that prints or a located error. Returns whether it gave a program. */
export function survivesTypo(valid, splinters, below) {
  const text = withTypo(valid, splinters, below);
  const program = programOrLocatedError(text, parseAny);
  if (program === undefined) return false;
  const printed = print(program);
  expectToReadBack(printed, parseAny(text), `${text}\n\n${printed}`);
  return true;
}
