import type { Analysis } from "../../dataflow/analysis.js";
import { WhilecError } from "../../error.js";
import type { CellNames, SetName } from "./cell-names.js";
import { type Line, linesOf } from "./lines.js";
import { namedCellsIn } from "./named-cells.js";
import {
  cellsInRow,
  cellsInTransposedRow,
  type Table,
  type TransposedTable,
  tableHeadedBy,
  transposedTableHeadedBy,
  withSubheader,
} from "./tables.js";
import type { WrittenCell } from "./written-cell.js";

/** A cell, with what the lines around it say about it. */
export interface SheetCell extends WrittenCell {
  /** Absent in JSON, and in the playground. */
  readonly line?: Line;
  /** The analysis that the latest title named. */
  readonly topic?: Analysis | undefined;
  /** Counts the steps of an iteration that is written out. A cell of a later step replaces one of an earlier. */
  readonly step: number;
}

/** What an answer's file says, before it is known which analysis it is about. */
export interface Sheet {
  readonly cells: readonly SheetCell[];
  /** The lines of the last step that hold no cell and are no title. They may be prose, or a slip. */
  readonly unknownLines: readonly Line[];
}

const STEP = "(?:step|iteration|round|pass)";
const NEW_STEP = new RegExp(
  String.raw`^[%#*/\s"]*(?:(?:the )?(?:final |least |greatest )?(?:solution|result|answer|fix(?:ed)?[ -]?point)\b` +
    String.raw`|initial(?:ly|i[sz]ation)?\b|${STEP} ?\d+\b|(?:\d+(?:st|nd|rd|th|\.)|first|second|third|fourth|last|final) ${STEP}\b)`,
  "i",
);

export const holdsSet = ({ text }: Line): boolean => /[=:|&,;\t] *"?(?:\{|∅)/.test(text);

/** `source` has plain line ends. */
export function readSheet(source: string, names: CellNames): Sheet {
  if (/^\s*\{\s*"/.test(source)) return sheetInJson(source, names);
  const reader = new SheetReader(names);
  for (const line of linesOf(source)) reader.read(line);
  return reader;
}

/** Goes through the lines, and remembers what the earlier ones mean for the next. */
class SheetReader implements Sheet {
  readonly cells: SheetCell[] = [];
  unknownLines: Line[] = [];
  private step = 0;
  private topic: Analysis | undefined;
  private table: Table | undefined;
  private transposed: TransposedTable | undefined;
  /** After a line that only names a set, such as `Entry:`, the lines need only give a label and a value. */
  private set: SetName | undefined;
  /** After a line that names a block, the lines need not repeat its label. */
  private block: string | undefined;
  /** The lines since the last cell. */
  private above: Line[] = [];

  constructor(private readonly names: CellNames) {}

  read(line: Line): void {
    if (NEW_STEP.test(line.text)) {
      this.step++;
      this.unknownLines = [];
    }
    const cells = line.isRemark ? [] : this.cellsIn(line.text);
    if (cells.length > 0) {
      if (this.cells.length === 0 || this.block !== undefined) this.takeAboveAsTitles();
      if (this.table?.hasSteps) this.step++;
      for (const cell of cells) this.cells.push({ ...cell, line, topic: this.topic, step: this.step });
      this.above = [];
      return;
    }
    if (!line.isRemark && this.readHeader(line.text)) this.takeAboveAsTitles();
    else if (!this.readTitle(line)) this.unknownLines.push(line);
    this.above.push(line);
  }

  private cellsIn(text: string): WrittenCell[] {
    const { names, table, transposed, set } = this;
    const named = namedCellsIn(text, names, this.block);
    const row = table && cellsInRow(table, text, names);
    // The row `1 | out[1] = x | {x} | ∅` names no cell, and the line `1: in = {x}, out = ∅` is no row.
    if (
      row &&
      (named.length === 0 ||
        named[0].nameAt > row[0].nameAt + text.slice(row[0].nameAt).search(table.delimiter))
    )
      return row;
    if (named.length > 0) return named;
    const [lead, written = "", value = ""] =
      /^[\s*•-]*([^:=]{1,80}?) *(?::|=| (?=[{∅]))(?!=)(.*)/s.exec(text) ?? [];
    const label = set && names.program.label(written);
    if (set && label && lead)
      return [{ ...set, label, value: value.trim(), nameAt: 0, valueAt: lead.length - value.length }];
    return (transposed && cellsInTransposedRow(transposed, text, names)) ?? [];
  }

  /** Returns whether the line heads a table or a list. */
  private readHeader(text: string): boolean {
    const { names } = this;
    const previous = this.above.at(-1);
    const isUnderHeader =
      this.table !== undefined && previous !== undefined && !this.unknownLines.includes(previous, -1);
    const set = names.ofColumn(text.trim());
    const table = set
      ? undefined
      : (tableHeadedBy(text, previous?.isRemark === false ? previous.text : "", names) ??
        (isUnderHeader && !previous.isRemark ? withSubheader(this.table as Table, text, names) : undefined));
    const transposed = set || table || this.table ? undefined : transposedTableHeadedBy(text, names);
    if (!set && !table && !transposed) return false;
    [this.set, this.table, this.transposed, this.block] = [set, table, transposed, undefined];
    return true;
  }

  /** Returns whether the line is surely no more than a title. */
  private readTitle(line: Line): boolean {
    const text = line.text.replace(/^[\s#%*•|-]+/, "").trim();
    const topic = holdsSet(line) ? undefined : this.names.analyses.namedIn(line.text);
    this.topic = topic ?? this.topic;
    const set = line.isRemark ? this.names.ofColumn(text) : undefined;
    if (set) [this.set, this.table] = [set, undefined];
    if (!holdsSet(line)) this.block = this.names.program.labelOfBlock(text) ?? this.block;
    if (line.isRemark || topic !== undefined || this.namesGraph(text)) return true;
    return !holdsSet(line) && (NEW_STEP.test(text) || text.endsWith(":"));
  }

  /** `procedure f(a)`, `f(a):`, `main` */
  private namesGraph(text: string): boolean {
    const { procedures } = this.names.program;
    if (procedures.size === 0) return false;
    if (/^(?:proc|procedure|fun|function) +[\p{L}_(]|^main\b/iu.test(text)) return true;
    return procedures.has(/^([^\s(:,;|]+) *(?:\([^()]*\))?[\s:,;|]*$/.exec(text)?.[1] ?? "");
  }

  private takeAboveAsTitles(): void {
    const titles = new Set(this.above.splice(0).filter((line) => !holdsSet(line)));
    const start = this.unknownLines.findLastIndex((line) => !titles.has(line) && !holdsSet(line)) + 1;
    this.unknownLines.push(...this.unknownLines.splice(start).filter(holdsSet));
  }
}

/** What `analyze --format json` writes. */
function sheetInJson(source: string, names: CellNames): Sheet {
  try {
    const { analysis, blocks, equations } = JSON.parse(source);
    const topic = typeof analysis === "string" ? names.analyses.named(analysis) : undefined;
    const cellsOf = (
      list: readonly Record<string, unknown>[],
      kinds: readonly SetName["kind"][],
    ): SheetCell[] =>
      list.flatMap((block) =>
        kinds.flatMap((kind) => {
          if (!block[kind]) return [];
          const label = names.program.label(`${block.label}`) ?? `${block.label}`;
          return {
            kind,
            analysis: undefined,
            topic,
            label,
            value: JSON.stringify(block[kind]),
            nameAt: 0,
            valueAt: 0,
            step: 0,
          };
        }),
      );
    const cells = [
      ...cellsOf(blocks, ["in", "out", "gen", "kill"]),
      ...cellsOf(equations ?? [], ["gen", "kill"]),
    ];
    return { cells, unknownLines: [] };
  } catch {
    // Every way of not being such a list gets the same message.
    throw new WhilecError("input", 'this is not the JSON that "whilec analyze --format json" writes');
  }
}
