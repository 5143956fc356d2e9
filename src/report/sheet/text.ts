import type { Label } from "../../syntax/ast.js";
import { aligned } from "../columns.js";
import type { Side, Solved } from "../solved.js";
import type { Entry } from "./chain.js";
import { plain } from "./formula.js";
import type { Sheet } from "./index.js";
import { systemOf } from "./system.js";
import { genKillTable } from "./tables.js";

/** `LVIn1=["y"] LVOut1=["x","y"]`, one line for each block. */
export function* asText({ solved, showsEquations, chain }: Sheet): Generator<string> {
  const { blocks } = solved.scope.cfg;
  if (showsEquations) {
    const { title, header, rows } = genKillTable(solved);
    yield `${title}\n`;
    yield* aligned([header.map(plain), ...rows.map((row) => row.map(({ formula }) => plain(formula)))]);
    yield "\nEquations\n";
    yield* aligned(
      systemOf(solved).map(({ left, right }) => [plain(left), `= ${plain(right)}`]),
      " ",
    );
    yield chain ? "\n" : "\nSolution\n";
  }
  if (chain === undefined) {
    for (const [index, { label }] of blocks.entries()) yield line(solved, label, solved.at(index));
    return;
  }
  yield "Kleene chain (* marks a change)\n";
  for (const [number, step] of chain.entries()) {
    const note =
      number === 0
        ? ": bottom"
        : number === chain.length - 1
          ? ": no change, so this is the least fixed point"
          : "";
    yield `\nStep ${number}${note}\n`;
    for (const entry of step) yield line(solved, entry.label, entry, entry.changed);
  }
}

function line(
  solved: Solved,
  label: Label,
  sets: Record<Side, string[]>,
  changed?: Entry["changed"],
): string {
  const half = (side: Side): string =>
    `${solved.nameOf(side)}${label}=${JSON.stringify(sets[side])}${changed?.[side] ? "*" : ""}`;
  return `${half("in")} ${half("out")}\n`;
}
