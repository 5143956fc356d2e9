import { type Block, blockToJson, type Cfg } from "../cfg/cfg.js";
import { lazyFlatMap, lazyMap } from "./json-stream.js";
import { calleesOf } from "./procedures.js";
import type { SolvedAnalysis } from "./solved.js";

/** One graph, perhaps with an analysis. */
export interface ShownGraph {
  readonly cfg: Cfg;
  readonly solved: SolvedAnalysis | undefined;
}

/** The fields that the JSON of `cfg` and of `analyze` share, for `streamJson`. Either can be read back as a graph. */
export function graphFields(graphs: readonly ShownGraph[]): Record<string, unknown> {
  const procedures = graphs.filter(({ cfg }) => cfg.procedure);
  return {
    isLibrary: procedures.length === graphs.length || undefined,
    procedures:
      procedures.length === 0
        ? undefined
        : lazyMap(procedures, ({ cfg, solved }) => ({ ...procedureToJson(cfg), atExit: solved?.atExit })),
    blocks: lazyFlatMap(graphs, ({ cfg, solved }) =>
      lazyMap(cfg.blocks, (block, index) => ({ ...blockInGraphToJson(block, cfg), ...solved?.at(index) })),
    ),
  };
}

function blockInGraphToJson(block: Block, { procedure, procedures }: Cfg): object {
  const calls = procedure || procedures ? calleesOf(block) : [];
  return { ...blockToJson(block), procedure: procedure?.name, calls: calls.length > 0 ? calls : undefined };
}

/** A procedure's graph, apart from its blocks. */
function procedureToJson({ procedure, entry, exits }: Cfg): object {
  const { name, parameters, results, locals } = procedure ?? {};
  return { name, parameters, results, locals, entry: entry ?? null, exits };
}
