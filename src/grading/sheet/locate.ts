import type { Position } from "../../error.js";
import { LineIndex } from "../../syntax/line-index.js";
import type { Line } from "./lines.js";

/**
 * Finds a text in a line of the file, at or after its offset in the line without markup. If markup has changed
 * the text itself, the place is that offset. A cell that stands in no line has no place.
 */
export type Locate = (line: Line | undefined, from?: number, text?: string) => Partial<Position>;

export function locatorIn(source: string): Locate {
  const index = new LineIndex(source);
  return (line, from = 0, text = "") => {
    if (line === undefined) return {};
    const written = source.slice(line.start, line.end);
    const found = text === "" ? -1 : written.indexOf(text, from);
    const offset = found >= 0 ? found : Math.min(Math.max(from, written.search(/\S/)), written.length);
    return index.positionOf(line.start + offset);
  };
}
