import { hasGenAndKill } from "../report/analysis/system.js";
import type { SolvedAnalysis } from "../report/solved.js";
import { clip } from "../wording.js";
import type { Answer, BlockAnswer, CellKind, Unreadable } from "./answer.js";
import type { ItemReader } from "./items/item-reader.js";
import { itemsIn, UnreadableText } from "./items/sets.js";
import { cellNameAt } from "./reasons.js";
import type { CellName, CellNames, SetName } from "./sheet/cell-names.js";
import type { Locate } from "./sheet/locate.js";
import type { SheetCell } from "./sheet/sheet.js";
import { workingIn } from "./sheet/working.js";

/** All that it takes to read the cells of one analysis of one program. */
export interface ReadingContext {
  readonly graphs: readonly SolvedAnalysis[];
  readonly names: CellNames;
  readonly items: ItemReader;
}

/** Reads the values of a sheet's cells. */
export function readAnswer(cells: readonly SheetCell[], context: ReadingContext, locate: Locate): Answer {
  const { graphs, names, items } = context;
  const blocks = names.program.blocks.map((): BlockAnswer => ({}));
  const unreadable: Unreadable[] = [];
  const equalities: (readonly [CellPosition, CellPosition])[] = [];
  const equations = new Map<CellPosition, SheetCell>();

  function placeOf({ label, ...set }: SetName & Pick<CellName, "label">): CellPosition | undefined {
    const [index, kind] = [names.program.indexOf(label ?? ""), kindOf(set, context)];
    return index === undefined || kind === undefined ? undefined : { index, kind };
  }

  function reject({ index, kind }: CellPosition, cell: SheetCell, message: string, text = cell.value): void {
    const name = cellNameAt(graphs[0], names.program.blocks[index].label, kind);
    unreadable.push({
      cell: name,
      message: `${name} is unreadable: ${message}`,
      ...locate(cell.line, cell.valueAt, text),
    });
    blocks[index][kind] = null;
  }

  function fill(place: CellPosition, cell: SheetCell, text: string): void {
    const earlier = blocks[place.index][place.kind];
    if (earlier === null) return;
    try {
      const given = itemsIn(text, items);
      if (earlier === undefined || `${earlier.toSorted()}` === `${given.toSorted()}`)
        blocks[place.index][place.kind] = given;
      else reject(place, cell, "it is given twice, with different values");
    } catch (error) {
      if (!(error instanceof UnreadableText)) throw error;
      reject(place, cell, error.message, error.text);
    }
  }

  const unknownLabels = new Set<string>();
  for (const cell of lastOfEach(cells)) {
    const place = placeOf(cell);
    if (names.program.indexOf(cell.label) === undefined && !unknownLabels.has(cell.label)) {
      unknownLabels.add(cell.label);
      unreadable.push({
        message: `no block has the label ${clip(cell.label)}`,
        ...locate(cell.line, cell.nameAt),
      });
    }
    if (place === undefined) continue;
    const { result, equals, isEquation } = workingIn(cell.value, names);
    if (result !== undefined) fill(place, cell, result);
    if (isEquation) equations.set(place, cell);
    for (const other of equals.flatMap((name) => placeOf(name) ?? [])) equalities.push([place, other]);
  }
  copyAlong(equalities, blocks);
  for (const [place, cell] of equations) {
    if (blocks[place.index][place.kind] === undefined)
      reject(place, cell, "its equation does not end in a set");
  }
  return { blocks, unreadable };
}

/** Where a cell is in the table. */
interface CellPosition {
  readonly index: number;
  readonly kind: CellKind;
}

/** Undefined for a set that the analysis does not have. */
function kindOf({ kind }: SetName, { graphs, items }: ReadingContext): CellKind | undefined {
  if (kind === "in" || kind === "out") return kind;
  if (!hasGenAndKill(graphs[0])) return undefined;
  if (kind === "gen" || kind === "kill") return kind;
  return items.grammar.listsVariables ? ({ use: "gen", def: "kill" } as const)[kind] : undefined;
}

/** Leaves out what a later step of an iteration replaces. */
function lastOfEach(cells: readonly SheetCell[]): SheetCell[] {
  const keyOf = ({ kind, label }: SheetCell): string => `${kind} ${label}`;
  const lastSteps = new Map<string, number>();
  for (const cell of cells.filter(({ value }) => value !== ""))
    lastSteps.set(keyOf(cell), Math.max(cell.step, lastSteps.get(keyOf(cell)) ?? 0));
  return cells.filter((cell) => cell.step >= (lastSteps.get(keyOf(cell)) ?? 0));
}

/** A blank cell takes the value of one that the answer says is equal to it. */
function copyAlong(
  equalities: readonly (readonly [CellPosition, CellPosition])[],
  blocks: readonly BlockAnswer[],
): void {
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
