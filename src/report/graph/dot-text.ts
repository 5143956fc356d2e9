import { escapeMarkup } from "../escape.js";
import { wrap } from "./diagram.js";

export const INK = "#1f2937";
export const FAINT = "#57606a";

/** Graphviz reads a backslash as an escape even here. */
export function lines(text: string, width?: number): string {
  return wrap(text, width)
    .map((line) => escapeMarkup(line).replaceAll("\\", "\\\\"))
    .join("<br/>");
}

/** In a box, if there is a title for it. */
export function* boxed(
  number: number,
  title: string | undefined,
  content: Iterable<string>,
): Generator<string> {
  if (title === undefined) return yield* content;
  yield `  subgraph cluster${number} {
    graph [label=<${lines(title)}>, labeljust=l, style=rounded, color="${FAINT}", fontcolor="${INK}", fontname="Courier", fontsize=14];
`;
  for (const line of content) yield `  ${line}`;
  yield "  }\n";
}
