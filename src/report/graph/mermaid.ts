import { isTest } from "../../cfg/cfg.js";
import type { Warning } from "../../error.js";
import { escapeControls } from "../escape.js";
import { type BlockSide, showSet } from "../solved.js";
import { type Diagram, nodeId, wrap } from "./diagram.js";

/** Mermaid's default limits. A diagram cannot raise them itself: only the page that draws it can. */
const LIMITS = { maxEdges: 500, maxTextSize: 50_000 };

export function* asMermaid(diagram: Diagram, warn: (warning: Warning) => void): Generator<string> {
  const { cfg, edgesOf } = diagram;
  const needed = {
    maxEdges: cfg.blocks.reduce((sum, block) => sum + edgesOf(block).length, 1),
    maxTextSize: 0,
  };
  for (const line of linesOf(diagram)) {
    needed.maxTextSize += line.length;
    yield line;
  }
  for (const setting of ["maxEdges", "maxTextSize"] as const) {
    if (needed[setting] <= LIMITS[setting]) continue;
    warn({
      message:
        `Mermaid will refuse this graph unless its ${setting} setting is raised from ${LIMITS[setting]} ` +
        `to ${needed[setting]}: --format dot has no such limit`,
    });
  }
}

function* linesOf(diagram: Diagram): Generator<string> {
  const { cfg, entry, solved } = diagram;
  yield "flowchart TD\n  entry([entry])\n";
  for (const [index, block] of cfg.blocks.entries()) {
    const sets = solved?.at(index);
    const fact = (side: BlockSide): string[] =>
      sets ? [`${solved?.nameOf(side)} = ${showSet(sets[side])}`] : [];
    const lines = [...fact("in"), `${block.label}: ${block.text}`, ...fact("out")].flatMap((text) =>
      wrap(text),
    );
    const label = `"${lines.map(escapeText).join("<br/>")}"`;
    yield `  ${nodeId(index)}${isTest(block) ? `{{${label}}}` : `[${label}]`}\n`;
  }
  if (cfg.exits.length > 0 || entry < 0) yield "  exit([exit])\n";
  yield `  entry --> ${nodeId(entry < 0 ? "exit" : entry)}\n`;
  for (const [index, block] of cfg.blocks.entries()) {
    for (const { to, outcome } of diagram.edgesOf(block)) {
      yield `  ${nodeId(index)} -->${outcome === undefined ? "" : `|${outcome}|`} ${nodeId(to)}\n`;
    }
  }
}

// Mermaid reads HTML, Markdown, `%%` directives, `$$` formulas and `fa:` icons inside a label.
const MARKUP =
  /["#&<>`\\$%~|[\]]|(?<! )\*|\*(?! )|(?<![\p{L}\d])_|_(?![\p{L}\d])|:(?![ =])|^[-+*]|(?<=^\d+)[.)]/gu;

function escapeText(text: string): string {
  // It looks for formulas and icons even after decoding, so a zero-width space must break them up.
  return escapeControls(text)
    .replace(/\$(?=\$)|:(?=fa-)/g, "$&\u200b")
    .replace(MARKUP, (character) => `#${character.charCodeAt(0)};`);
}
