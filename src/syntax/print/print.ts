import { type builders, printer } from "prettier/doc";
import { WhilecError } from "../../error.js";
import { didYouMean } from "../../wording.js";
import type { Program } from "../ast.js";
import { CANONICAL } from "../dialect.js";
import { BLOCK_STYLES, type BlockStyle } from "./shapes.js";
import { StatementPrinter } from "./statements.js";
import { Writer } from "./writer.js";

export interface PrintOptions {
  /** Default 80. */
  readonly printWidth?: number | undefined;
  /** Default 2. */
  readonly tabWidth?: number | undefined;
  readonly useTabs?: boolean | undefined;
  /** Converts every body to this style. By default each keeps its own. */
  readonly blocks?: BlockStyle | undefined;
}

/** Prints a program as its source spelt it. The text parses back to the same tree. */
export function print(program: Program, options: PrintOptions = {}): string {
  const { lineEnd, byteOrderMark } = program.origin?.dialect ?? CANONICAL;
  const settings = settingsOf(options);
  const pieces: string[] = [];
  writeDocument(program, options, (piece) =>
    pieces.push(printer.printDocToString(piece, settings).formatted),
  );
  const formatted = pieces.join("");
  return (
    (byteOrderMark ? "\ufeff" : "") + (lineEnd === "\n" ? formatted : formatted.replaceAll("\n", lineEnd))
  );
}

/** The Prettier document that `print` and the Prettier plugin share, in pieces of whole lines. */
export function writeDocument(
  program: Program,
  options: PrintOptions,
  emit: (piece: builders.Doc) => void,
): void {
  const { blocks } = options;
  if (blocks !== undefined && !BLOCK_STYLES.includes(blocks)) {
    throw new WhilecError(
      "usage",
      `there is no block style "${blocks}".${didYouMean(`${blocks}`, BLOCK_STYLES)}`,
    );
  }
  const out = new Writer(program.origin, settingsOf(options), blocks === "braces", emit);
  new StatementPrinter(program.origin?.dialect ?? CANONICAL, blocks, out).program(program);
  out.finish();
}

function settingsOf({ printWidth = 80, tabWidth = 2, useTabs = false }: PrintOptions): {
  printWidth: number;
  tabWidth: number;
  useTabs: boolean;
} {
  if (!(printWidth >= 0)) throw new WhilecError("usage", `printWidth must be a number, not ${printWidth}`);
  if (!Number.isInteger(tabWidth) || tabWidth < 0 || tabWidth > 64) {
    throw new WhilecError("usage", `tabWidth must be a whole number up to 64, not ${tabWidth}`);
  }
  return { printWidth, tabWidth, useTabs };
}
