import type { Position } from "../error.js";
import type { Program } from "./ast.js";
import { LineIndex } from "./line-index.js";

/** Turns a program's offsets into positions. There is none for a node that a pass made from nothing. */
export function locator({ origin }: Program): (offset: number | undefined) => Position | undefined {
  let lines: LineIndex | undefined;
  return (offset) => {
    if (origin === undefined || offset === undefined || offset < 0) return undefined;
    lines ??= new LineIndex(origin.text);
    return lines.positionOf(offset);
  };
}
