import { messageOf, WhilecError } from "../error.js";
import { LineIndex } from "../syntax/line-index.js";
import { withPlainLineEnds } from "../syntax/parse/parse.js";
import { didYouMean } from "../wording.js";
import type { Cfg } from "./cfg.js";
import { type BlockSpec, type CfgEnds, createCfg } from "./create.js";

// The stored form of a graph: see "A graph as input" in docs/analyses.md.

// The last three let the JSON of an analysis be read back as a graph.
const KEYS = ["entry", "exits", "blocks", "analysis", "equations", "steps"];

/** No While program starts like an object with one of these keys, or like a list of objects. */
export function looksLikeCfgJson(text: string): boolean {
  return /^\s*(?:\{\s*"(?:entry|exits|blocks|analysis|procedures|isLibrary)"\s*:|\[\s*\{\s*")/.test(
    text.slice(0, 200),
  );
}

export function cfgFromJson(source: string, create = createCfg): Cfg {
  const data = parseJson(withPlainLineEnds(source));
  if (Array.isArray(data)) return createCfg(data, { extensions: "all" });
  if (typeof data !== "object" || data === null || !("blocks" in data)) {
    throw new WhilecError("input", 'a graph needs "blocks": a list of {"label", "text", "successors"}');
  }
  const unknown = Object.keys(data).find((key) => !KEYS.includes(key) && looksLikeEntryOrExits(key));
  if (unknown !== undefined) {
    throw new WhilecError("input", `unknown key "${unknown}".${didYouMean(unknown, KEYS)}`);
  }
  return create(data.blocks as BlockSpec[], { ...(data as CfgEnds), extensions: "all" });
}

/** Other keys, such as "title", are ignored. But a misspelt "entry" or "exits" would silently change the graph. */
function looksLikeEntryOrExits(key: string): boolean {
  return /^(?:ex|en|start|init|final)/i.test(key);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, reason, offset] = /^(.*?)(?: in JSON)?(?: at position (\d+).*|, (?:\.\.\.)?".*)?$/s.exec(
      messageOf(error),
    ) as string[];
    const position = offset === undefined ? {} : new LineIndex(text).positionOf(Number(offset));
    const shown =
      offset === undefined
        ? messageOf(error)
            .replace(/\s+/g, " ")
            .replace(/ is not valid JSON$/, "")
        : reason;
    throw new WhilecError("input", `this is not valid JSON: ${shown}`, position);
  }
}
