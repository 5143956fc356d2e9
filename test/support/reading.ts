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

/** Makes one random edit, which must give a program that prints or a located error. Returns whether it gave a program. */
export function survivesTypo(valid, splinters, below) {
  const at = below(valid.length + 1);
  const inserted = below(3) === 0 ? "" : splinters[below(splinters.length)] + " ".repeat(below(2));
  const text = valid.slice(0, at) + inserted + valid.slice(at + below(2) * below(6));
  try {
    parseAny(text);
  } catch (error) {
    expect(error, text).toMatchObject({
      kind: "input",
      line: expect.any(Number),
      column: expect.any(Number),
    });
    expect(error.message, text).not.toMatch(/undefined|\[object/);
    return false;
  }
  const printed = print(parseAny(text));
  expectToReadBack(printed, parseAny(text), `${text}\n\n${printed}`);
  return true;
}
