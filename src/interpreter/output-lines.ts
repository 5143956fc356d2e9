import type { Print, Program, Text } from "../syntax/ast.js";
import { spell } from "../syntax/dialect.js";
import { unquote } from "../syntax/quotes.js";
import { forEachStatementOfProgram } from "../syntax/walk.js";

const LONGEST_LINE = 64 * 1024 * 1024;

/**
 * Tells where printed lines end. Each item is usually one line, but `write`, `writeln` and `\n` can change that.
 */
export class LineEnds {
  /** Only `writeln` and `\n` end a line. */
  readonly areExplicit: boolean;
  private readonly texts = new Map<string | undefined, readonly string[] | undefined>();

  constructor(private readonly program: Program) {
    const words = new Set<string>();
    forEachStatementOfProgram(program, (node) => {
      if (node.type === "Print") words.add(this.wordOf(node)).add(this.piecesOf(node) ? "\n" : "");
    });
    this.areExplicit =
      program.origin?.dialect.settings.includes("explicit-line-ends") ||
      words.has("\n") ||
      (words.has("write") && words.has("writeln"));
  }

  /** The parts of a text between its `\n`s; undefined if it has none. */
  piecesOf({ value }: Print): readonly string[] | undefined {
    const raw = value.type === "Text" ? value.origin?.raw : undefined;
    if (!raw?.includes("\\n") || unquote(raw) !== (value as Text).value) return undefined;
    if (!this.texts.has(raw)) this.texts.set(raw, splitAtLineEnds(raw));
    return this.texts.get(raw);
  }

  /** Whether a line ends after the item. */
  endsLineAfter(node: Print): boolean {
    return !node.origin?.sharesLine && (!this.areExplicit || this.wordOf(node) === "writeln");
  }

  private wordOf({ origin }: Print): string {
    const dialect = this.program.origin?.dialect;
    return dialect ? spell(dialect, "print", origin?.words).toLowerCase() : "print";
  }
}

/** `raw` has its quotes. In `\\n` the backslash is itself escaped, and ends no line. */
function splitAtLineEnds(raw: string): string[] | undefined {
  const pieces: string[] = [];
  let start = 1;
  for (const { 0: pair, index } of raw.matchAll(/\\./gs)) {
    if (pair !== "\\n") continue;
    pieces.push(raw.slice(start, index));
    start = index + 2;
  }
  if (pieces.length === 0) return undefined;
  return [...pieces, raw.slice(start, -1)].map((piece) => unquote(raw[0] + piece + raw.at(-1)));
}

/** Turns printed items into lines. */
export class LineMaker {
  private readonly ends: LineEnds;
  private pending: string | undefined;

  constructor(
    program: Program,
    private readonly onLine: (line: string) => void,
  ) {
    this.ends = new LineEnds(program);
  }

  print(item: string, node: Print): void {
    const pieces = this.ends.piecesOf(node) ?? [item];
    const endsLine = this.ends.endsLineAfter(node);
    for (const [at, piece] of pieces.entries()) {
      if (piece !== "") this.pending = (this.pending ?? "") + piece;
      if (at < pieces.length - 1 || endsLine || (this.pending?.length ?? 0) > LONGEST_LINE) this.endLine();
    }
  }

  /** Hands out a last line that nothing ended. */
  flush(): void {
    if (this.pending !== undefined) this.endLine();
  }

  private endLine(): void {
    const line = this.pending ?? "";
    this.pending = undefined;
    this.onLine(line);
  }
}
