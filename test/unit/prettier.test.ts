import { __debug, format } from "prettier";
import { expect, test } from "vitest";
import plugin from "whilec/prettier";

const options = { parser: "while", plugins: [plugin] };

test.each([
  ["x:=1", "x:=1"],
  ["x:=1 // @format", "x:=1 // @format"],
  ["not While /*", "not While /*"],
  ["# Sheet 1\n(* @prettier *)\nx:=1", "# Sheet 1\n(* @prettier *)\nx := 1\n"],
  ["{ @format }\nx:=1", "{ @format }\nx := 1\n"],
])("--require-pragma on %j", async (source, expected) => {
  expect(await format(source, { ...options, requirePragma: true })).toBe(expected);
});

test.each([
  ["x:=1", "// @format\n\nx := 1\n"],
  ["x:=1 (* one *)\r\n", "(* @format *)\r\n\r\nx := 1 (* one *)\r\n"],
])("--insert-pragma on %j adds it once", async (source, expected) => {
  const inserting = { ...options, insertPragma: true, endOfLine: "auto" };
  expect(await format(source, inserting)).toBe(expected);
  expect(await format(expected, inserting)).toBe(expected);
});

test("--debug-check can compare trees", async () => {
  const json = async (text) => JSON.stringify((await __debug.parse(text, options, { massage: true })).ast);
  expect(await json("x:=(1)")).toBe(await json("x := 1\n"));
  expect(await json("x:=2")).not.toBe(await json("x := 1\n"));
});
