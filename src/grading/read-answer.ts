import { hasGenAndKill } from "../report/analysis/system.js";
import type { SolvedAnalysis } from "../report/solved.js";
import { clip } from "../wording.js";
import type { Answer, BlockAnswer, CellKind, Unreadable } from "./answer.js";
import type { ItemReader } from "./items/item-reader.js";
import { itemsIn, UnreadableText } from "./items/sets.js";
import { listsVariables } from "./items/syntax.js";
import { cellNameAt } from "./reasons.js";
import type { CellName, CellNames, SetName } from "./sheet/cell-names.js";
import type { Locate } from "./sheet/locate.js";
import type { SheetCell } from "./sheet/sheet.js";
import { workingIn } from "./sheet/working.js";

/** All that it takes to read the cells of one analysis of one program. */
export interface Question {
  readonly graphs: readonly SolvedAnalysis[];
  readonly names: CellNames;
  readonly items: ItemReader;
}

/** Reads the values of a sheet's cells. */
export function readAnswer(cells: readonly SheetCell[], question: Question, locate: Locate): Answer {
  const { graphs, names, items } = question;
  const blocks = names.program.blocks.map((): BlockAnswer => ({}));
  const unreadable: Unreadable[] = [];
  const equalities: (readonly [Slot, Slot])[] = [];
  const equations = new Map<Slot, SheetCell>();

  function slotOf({ label, ...set }: SetName & Pick<CellName, "label">): Slot | undefined {
    const [index, kind] = [names.program.indexOf(label ?? ""), kindOf(set, question)];
    return index === undefined || kind === undefined ? undefined : { index, kind };
  }

  function reject({ index, kind }: Slot, cell: SheetCell, message: string, text = cell.value): void {
    const name = cellNameAt(graphs[0], names.program.blocks[index].label, kind);
    unreadable.push({
      cell: name,
      message: `${name} is unreadable: ${message}`,
      ...locate(cell.line, cell.valueAt, text),
    });
    blocks[index][kind] = null;
  }

  function fill(slot: Slot, cell: SheetCell, text: string): void {
    const earlier = blocks[slot.index][slot.kind];
    if (earlier === null) return;
    try {
      const given = itemsIn(text, items);
      if (earlier === undefined || `${earlier.toSorted()}` === `${given.toSorted()}`)
        blocks[slot.index][slot.kind] = given;
      else reject(slot, cell, "it is given twice, with different values");
    } catch (error) {
      if (!(error instanceof UnreadableText)) throw error;
      reject(slot, cell, error.message, error.text);
    }
  }

  const unknownLabels = new Set<string>();
  for (const cell of lastOfEach(cells)) {
    const slot = slotOf(cell);
    if (names.program.indexOf(cell.label) === undefined && !unknownLabels.has(cell.label)) {
      unknownLabels.add(cell.label);
      unreadable.push({
        message: `no block has the label ${clip(cell.label)}`,
        ...locate(cell.line, cell.nameAt),
      });
    }
    if (slot === undefined) continue;
    const { result, equals, isEquation } = workingIn(cell.value, names);
    if (result !== undefined) fill(slot, cell, result);
    if (isEquation) equations.set(slot, cell);
    for (const other of equals.flatMap((name) => slotOf(name) ?? [])) equalities.push([slot, other]);
  }
  copyAlong(equalities, blocks);
  for (const [slot, cell] of equations) {
    if (blocks[slot.index][slot.kind] === undefined) reject(slot, cell, "its equation does not end in a set");
  }
  return { blocks, unreadable };
}

/** A cell of the table. */
interface Slot {
  readonly index: number;
  readonly kind: CellKind;
}

/** Undefined for a set that the analysis does not have. */
function kindOf({ kind }: SetName, { graphs, items }: Question): CellKind | undefined {
  if (kind === "in" || kind === "out") return kind;
  if (!hasGenAndKill(graphs[0])) return undefined;
  if (kind === "gen" || kind === "kill") return kind;
  return listsVariables(items.grammar) ? ({ use: "gen", def: "kill" } as const)[kind] : undefined;
}

/** Leaves out what a later step of an iteration replaces. */
function lastOfEach(cells: readonly SheetCell[]): SheetCell[] {
  const keyOf = ({ kind, label }: SheetCell): string => `${kind} ${label}`;
  const lastSteps = new Map(
    cells.filter(({ value }) => value !== "").map((cell) => [keyOf(cell), cell.step]),
  );
  return cells.filter((cell) => cell.step >= (lastSteps.get(keyOf(cell)) ?? 0));
}

/** A blank cell takes the value of one that the answer says is equal to it. */
function copyAlong(equalities: readonly (readonly [Slot, Slot])[], blocks: readonly BlockAnswer[]): void {
  const directed = equalities.flatMap(([one, other]) => [
    [one, other],
    [other, one],
  ]);
  for (let isChanged = true; isChanged; directed.reverse()) {
    isChanged = false;
    for (const [from, to] of directed) {
      const value = blocks[from.index][from.kind];
      if (!value || blocks[to.index][to.kind] !== undefined) continue;
      blocks[to.index][to.kind] = value;
      isChanged = true;
    }
  }
}
