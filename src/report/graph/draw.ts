import type { Warning } from "../../error.js";
import { asDot } from "./dot.js";
import { asMermaid } from "./mermaid.js";
import type { Picture } from "./picture.js";

export type PictureFormat = "dot" | "mermaid" | "svg";

/** Graphviz is loaded only for SVG. */
export async function draw(
  picture: Picture,
  format: PictureFormat,
  warn: (warning: Warning) => void,
): Promise<Iterable<string>> {
  if (format === "svg") return [await (await import("./svg.js")).asSvg(picture)];
  return format === "dot" ? asDot(picture) : asMermaid(picture, warn);
}
