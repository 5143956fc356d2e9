import type { Print, Program, Text } from "../syntax/ast.js";
import { spell } from "../syntax/dialect.js";
import { unquote } from "../syntax/text.js";
import { forEachStatement } from "../syntax/walk.js";

/** A `\n` whose backslash is not itself escaped. */
const LINE_END = /(?<=(?<!\\)(?:\\\\)*)\\n/;

/** Turns printed items into lines. Mostly each item is one, but a file's spelling can say otherwise. */
export class LineMaker {
  /** Only `writeln` and `\n` end a line. */
  private readonly writesInPieces: boolean;
  /** The items of a `print(a, b)` that another follows. */
  private readonly followed = new Set<number | undefined>();
  private pending: string | undefined;

  constructor(
    private readonly program: Program,
    private readonly onLine: (line: string) => void,
  ) {
    const words = new Set<string>();
    const lastOfList = new Map<number, number>();
    forEachStatement(program.body, (node) => {
      if (node.type !== "Print") return;
      words.add(this.wordOf(node));
      if (LINE_END.test(rawOf(node))) words.add("\n");
      const { id, partOf } = node.origin ?? {};
      if (id === undefined || partOf === undefined) return;
      this.followed.add(lastOfList.get(partOf) ?? partOf);
      lastOfList.set(partOf, id);
    });
    this.writesInPieces = words.has("\n") || (words.has("write") && words.has("writeln"));
  }

  print(item: string, node: Print): void {
    const raw = this.writesInPieces ? rawOf(node) : "";
    const pieces = LINE_END.test(raw)
      ? raw
          .slice(1, -1)
          .split(LINE_END)
          .map((piece) => unquote(raw[0] + piece + raw.at(-1)))
      : [item];
    const endsLine =
      !this.followed.has(node.origin?.id) && (!this.writesInPieces || this.wordOf(node) === "writeln");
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

  private wordOf({ origin }: Print): string {
    const dialect = this.program.origin?.dialect;
    return dialect ? spell(dialect, "print", origin?.words).toLowerCase() : "print";
  }
}

const LONGEST_LINE = 64 * 1024 * 1024;

function rawOf({ value }: Print): string {
  const raw = value.type === "Text" ? value.origin?.raw : undefined;
  return raw?.includes("\\n") && unquote(raw) === (value as Text).value ? raw : "";
}
