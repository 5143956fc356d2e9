import { WhilecError } from "../error.js";
import type { Program } from "../syntax/ast.js";
import { canonicalName, isName } from "../syntax/parse/names.js";
import { variablesOf } from "../syntax/scope.js";
import { typesOf, typesWithin } from "../syntax/variable-types.js";
import { clip } from "../wording.js";
import type { PlainState } from "./state.js";

// The values that a run starts from, as people type them. `where` names the flag or the field for an error.

export function integerFrom(word: string, where: string): bigint {
  if (/^[-+−]?\d+$/.test(word)) return BigInt(word.replace("−", "-"));
  throw new WhilecError("usage", `${where}: "${clip(word)}" is not an integer`);
}

/** `true` is 1 and `false` is 0. */
export function truthFrom(word: string, where: string): bigint {
  if (/^(?:true|false)$/i.test(word)) return BigInt(word.toLowerCase() === "true");
  if (/\d$/.test(word)) return integerFrom(word, where);
  throw new WhilecError("usage", `${where}: "${clip(word)}" is not true, false or an integer`);
}

/** Reads one word of a program's input. It may be `true` or `false` if the program has a boolean variable. */
export function inputReaderFor(program: Program): (word: string, where: string) => bigint {
  const types = [
    typesOf(program),
    ...(program.procedures ?? []).map((procedure) => typesWithin(procedure, new Map())),
  ];
  return types.some((each) => [...each.values()].some(({ kind }) => kind === "boolean"))
    ? truthFrom
    : integerFrom;
}

/** Words such as `x=1`, `b=true` and `a[0]=3`, as the options `state` and `arrays` of `run`. */
export function initialStateFrom(
  words: readonly string[],
  program: Program,
  where: string,
): Required<PlainState> {
  const types = typesOf(program);
  const used = variablesOf(program);
  const state = new Map<string, bigint>();
  const arrays = new Map<string, Record<string, bigint>>();
  for (const word of words) {
    const [, written = "", index, value] = /^([^=[]*)(?:\[([^\]]*)\])?=(.*)$/.exec(word) ?? [];
    const name = canonicalName(written);
    if (!isName(name)) throw new WhilecError("usage", `${where} takes pairs such as x=1,y=-2, not "${word}"`);
    const kind = types.get(name)?.kind;
    if (index === undefined) {
      // An optimized program may have lost the boolean that a word is meant for.
      const mayBeBoolean = kind === "boolean" || (!used.has(name) && /^(?:true|false)$/i.test(value));
      state.set(name, (mayBeBoolean ? truthFrom : integerFrom)(value, `${where} ${name}`));
      continue;
    }
    if (used.has(name) && kind !== "array")
      throw new WhilecError("usage", `${where} ${name}[${clip(index)}]: ${name} is not an array`);
    const cells = arrays.get(name) ?? {};
    cells[`${integerFrom(index, `${where}, the index of ${name}`)}`] = integerFrom(
      value,
      `${where} ${name}[${index}]`,
    );
    arrays.set(name, cells);
  }
  return { state: Object.fromEntries(state), arrays: Object.fromEntries(arrays) };
}

/** `f(3, true)`, or `f` alone, as the option `call` of `run`. */
export function readCall(text: string, where: string): { name: string; arguments: bigint[] } {
  const [, written = "", list = ""] = /^\s*([^\s(]+)\s*(?:\((.*)\))?\s*$/s.exec(text) ?? [];
  const name = canonicalName(written);
  if (!isName(name))
    throw new WhilecError("usage", `${where} takes a call such as f(3, 4), not "${clip(text)}"`);
  return { name, arguments: wordsIn(list).map((word) => truthFrom(word, where)) };
}

/** Words between commas or spaces. */
export const wordsIn = (text: string): string[] => text.replace(/\s*=\s*/g, "=").match(/[^\s,]+/g) ?? [];
