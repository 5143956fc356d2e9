import type { Analysis } from "../../dataflow/analysis.js";
import type { ProgramNames } from "../program-names.js";
import type { CellNames } from "./cell-names.js";
import { cellsInJson } from "./json.js";
import type { SheetLayout, WrittenCell } from "./layout.js";
import { type Line, linesOf } from "./lines.js";
import { namedCellsIn } from "./named-cells.js";
import { cellsAcross, labelsAcross, listOf, rowPerCell } from "./other-layouts.js";
import { holdsSet, type Sheet, type SheetCell } from "./sheet.js";
import { FIRST_STEP, SOLUTION, startsStep, WORKING } from "./steps.js";
import { tableUnder } from "./table.js";
import { headerIn } from "./table-header.js";
import { workingIn } from "./working.js";

/** `source` has plain line ends. */
export function readSheet(source: string, names: CellNames): Sheet {
  if (/^\s*\{\s*"/.test(source)) return { cells: cellsInJson(source, names), unknownLines: [] };
  const reader = new SheetReader(names);
  for (const line of linesOf(source)) reader.read(line);
  return reader;
}

/** A line, and what it was taken for. */
type ClassifiedLine = { readonly line: Line } & (
  | { readonly role: "cells"; readonly count: number }
  | { readonly role: "header" | "title" | "unknown" }
);

/** Goes through the lines, and remembers what the earlier ones mean for the next. */
class SheetReader implements Sheet {
  readonly cells: SheetCell[] = [];
  readonly unknownLines: Line[] = [];

  // What the headers and titles so far have said.
  private layout: SheetLayout | undefined;
  private firstCellOfTable = 0;
  private topic: { readonly analysis: Analysis; readonly firstCell: number } | undefined;
  /** After a line that names a block, the lines need not repeat its label. */
  private block: string | undefined;
  private step = { number: 0, isSolution: false, firstCell: 0 };

  private previous: ClassifiedLine | undefined;

  constructor(private readonly names: CellNames) {}

  read(line: Line): void {
    if (startsStep(line.text)) {
      if (WORKING.test(line.text) || (this.step.isSolution && FIRST_STEP.test(line.text)))
        this.keepSolution();
      this.startStep(SOLUTION.test(line.text));
      this.unknownLines.length = 0;
    }
    const read = this.readCells(line) ?? this.readHeader(line);
    if (read === undefined) this.noteNamesIn(line);
    this.previous = read ?? this.readTitle(line) ?? this.readContinuation(line) ?? this.readUnknown(line);
  }

  private startStep(isSolution: boolean): void {
    this.step = { number: this.step.number + 1, isSolution, firstCell: this.cells.length };
  }

  /** Makes the present step the last, so that no working replaces it, unless it has only equations or empty sets. */
  private keepSolution(): void {
    const cells = this.cells.splice(this.step.firstCell);
    const workings = cells.map(({ value }) => workingIn(value, this.names));
    const isSolved =
      workings.some(({ result = "" }) => /[\p{L}\d]/u.test(result)) &&
      !workings.some(({ isEquation }) => isEquation);
    for (const cell of cells) this.cells.push(isSolved ? { ...cell, step: Infinity } : cell);
  }

  private readCells(line: Line): ClassifiedLine | undefined {
    const cells = line.isRemark ? undefined : this.cellsIn(line.text);
    if (cells === undefined) return undefined;
    if (!this.layout && (this.cells.length === 0 || this.block !== undefined)) this.takeProseAboveAsTitles();
    if (cells.some(({ isUpdate }) => isUpdate)) this.startStep(false);
    for (const cell of cells)
      this.cells.push({ ...cell, line, topic: this.topic?.analysis, step: this.step.number });
    return { line, role: "cells", count: cells.length };
  }

  private cellsIn(text: string): readonly WrittenCell[] | undefined {
    const named = namedCellsIn(text, this.names, this.block);
    const row = this.layout?.rowIn(text);
    // The row `1 | out[1] = x | {x} | ∅` names no cell, and the line `1: in = {x}, out = ∅` is no row.
    const isRow = named.length === 0 || named[0].nameAt > (row?.labelEnd ?? Infinity);
    if (isRow) return row?.cells;
    // The header `in(1) | out(1)` names cells, but has no values.
    return !text.includes("=") && cellsAcross(text, this.names) ? undefined : named;
  }

  private readHeader(line: Line): ClassifiedLine | undefined {
    const layout = line.isRemark ? undefined : this.layoutUnder(line.text);
    if (layout === undefined) return undefined;
    [this.layout, this.block, this.firstCellOfTable] = [layout, undefined, this.cells.length];
    this.takeProseAboveAsTitles();
    return { line, role: "header" };
  }

  private layoutUnder(text: string): SheetLayout | undefined {
    const { names, layout, previous } = this;
    const set = names.ofColumn(text.trim());
    if (set) return listOf(set, names);
    const header = headerIn(text, previous?.line.isRemark === false ? previous.line.text : "", names);
    if (header) return tableUnder(header, names);
    const longer = previous?.role === "header" ? layout?.withSubheader?.(text) : undefined;
    // Within a table, a line of numbers is more likely a faulty row than a header.
    const isInTable = layout?.withSubheader !== undefined;
    return (
      cellsAcross(text, names) ??
      longer ??
      rowPerCell(text, names) ??
      (isInTable ? undefined : labelsAcross(text, names))
    );
  }

  /** Notes the analysis, the set or the block that a line without cells names, be it a title or prose. */
  private noteNamesIn(line: Line): void {
    const { names } = this;
    const text = bareText(line);
    const set = line.isRemark ? names.ofColumn(text) : undefined;
    if (set) this.layout = listOf(set, names);
    if (holdsSet(line)) return;
    this.block = names.program.labelOfBlock(text) ?? this.block;
    const analysis = names.analyses.namedIn(line.text);
    // Below a title, a sentence such as "Unlike liveness, this goes forward." changes nothing.
    const isAside = !line.isRemark && text.endsWith(".") && this.topic?.firstCell === this.cells.length;
    if (analysis === undefined || isAside) return;
    if (!line.isCaptionBelow) this.topic = { analysis, firstCell: this.cells.length };
    else
      for (const cell of this.cells.splice(this.firstCellOfTable))
        this.cells.push({ ...cell, topic: analysis });
  }

  /** Accepts only a line that is surely no more than a title. */
  private readTitle(line: Line): ClassifiedLine | undefined {
    const { program, analyses } = this.names;
    const text = bareText(line);
    const isWordedAsTitle =
      analyses.namedIn(line.text) !== undefined || startsStep(text) || text.endsWith(":");
    const isTitle = line.isRemark || namesGraph(text, program) || (isWordedAsTitle && !holdsSet(line));
    return isTitle ? { line, role: "title" } : undefined;
  }

  /** A set without braces may go on in the next line after a comma, or in a row without a label. */
  private readContinuation(line: Line): ClassifiedLine | undefined {
    const { previous, names } = this;
    if (previous?.role !== "cells" || previous.count === 0 || line.start > previous.line.end + 3)
      return undefined;
    if (names.program.labelOfBlock(line.text.trim()) !== undefined) return undefined;
    const last = this.cells[this.cells.length - 1];
    const followsComma = /[^}\]∅],$/.test(previous.line.text.trimEnd()) || /^\s*,/.test(line.text);
    const rests =
      this.layout?.continuationIn?.(line.text) ?? (followsComma ? [{ ...last, value: line.text }] : []);
    if (rests.length === 0 || !rests.every(({ value }) => names.program.mayBeItems(value))) return undefined;
    for (const cell of this.cells.splice(-previous.count)) {
      const rest = rests.findLast(({ kind, analysis }) => kind === cell.kind && analysis === cell.analysis);
      this.cells.push(rest ? { ...cell, value: `${cell.value}, ${rest.value}` } : cell);
    }
    return { ...previous, line };
  }

  private readUnknown(line: Line): ClassifiedLine {
    this.unknownLines.push(line);
    return { line, role: "unknown" };
  }

  /** Prose is no fault above a header, the first cell, or the cells of a block that a line has named. */
  private takeProseAboveAsTitles(): void {
    const lastCellAt = this.cells.at(-1)?.line?.start ?? -1;
    const firstAbove = this.unknownLines.findLastIndex(({ start }) => start < lastCellAt) + 1;
    for (const line of this.unknownLines.splice(firstAbove)) if (holdsSet(line)) this.unknownLines.push(line);
  }
}

const bareText = ({ text }: Line): string => text.replace(/^[\s#%*•|-]+/, "").trim();

/** `procedure f(a)`, `f(a):`, `main` */
function namesGraph(text: string, { procedures }: ProgramNames): boolean {
  if (procedures.size === 0) return false;
  if (/^(?:proc|procedure|fun|function) +[\p{L}_(]|^main\b/iu.test(text)) return true;
  return procedures.has(/^([^\s(:,;|]+) *(?:\([^()]*\))?[\s:,;|]*$/.exec(text)?.[1] ?? "");
}
