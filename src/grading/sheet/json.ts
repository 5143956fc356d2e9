import { WhilecError } from "../../error.js";
import type { CellKind } from "../answer.js";
import type { CellNames } from "./cell-names.js";
import type { SheetCell } from "./sheet.js";

type JsonObject = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is JsonObject => typeof value === "object" && value !== null;

/** A block with a plain label, and sets that are lists of plain items. */
const isEntry = (value: unknown): value is JsonObject =>
  isObject(value) && ![value.label, value.in, value.out, value.gen, value.kill].flat().some(isObject);

const isList = (value: unknown): value is JsonObject[] => Array.isArray(value) && value.every(isEntry);

/** The cells in what `analyze --format json` writes. */
export function cellsInJson(source: string, names: CellNames): SheetCell[] {
  const { analysis, blocks, equations = [] } = parsed(source);
  if (!isList(blocks) || !isList(equations))
    throw new WhilecError("input", 'this is not the JSON that "whilec analyze --format json" writes');
  const topic = typeof analysis === "string" ? names.analyses.named(analysis) : undefined;
  const cellsOf = (entry: JsonObject, kinds: readonly CellKind[]): SheetCell[] =>
    kinds
      .filter((kind) => entry[kind])
      .map((kind) => ({
        kind,
        analysis: undefined,
        topic,
        label: names.program.label(`${entry.label}`) ?? `${entry.label}`,
        value: JSON.stringify(entry[kind]),
        nameAt: 0,
        valueAt: 0,
        step: 0,
      }));
  return [
    ...blocks.flatMap((block) => cellsOf(block, ["in", "out", "gen", "kill"])),
    ...equations.flatMap((equation) => cellsOf(equation, ["gen", "kill"])),
  ];
}

function parsed(source: string): JsonObject {
  try {
    return JSON.parse(source);
  } catch {
    return {};
  }
}
