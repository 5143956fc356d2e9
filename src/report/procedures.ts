import { type Block, type Cfg, globalsOfCfg, graphsOf, variablesOfCfg } from "../cfg/cfg.js";
import { callsOf } from "../syntax/calls.js";
import { showSignature } from "../syntax/show.js";

// How every view arranges a program's graphs: those of the procedures, and then that of the main program.

/** A library has no main program to show. */
export const shownGraphsOf = (cfg: Cfg): readonly Cfg[] =>
  cfg.callGraph?.isLibrary ? (cfg.procedures ?? []) : graphsOf(cfg);

/** The blocks of all the graphs. A view that points at a block gives its index here. */
export const blocksOf = (cfg: Cfg): Block[] => graphsOf(cfg).flatMap(({ blocks }) => blocks);

/** The variables that may be live-out: those of the main program, and the globals that only procedures name. */
export const liveOutCandidatesOf = (cfg: Cfg): ReadonlySet<string> =>
  new Set([...variablesOfCfg(cfg), ...globalsOfCfg(cfg)]);

/** What stands above a graph's blocks. Nothing, in a program without procedures. */
export function titleOf({ procedure, procedures }: Cfg): string | undefined {
  if (procedure) return `procedure ${showSignature(procedure)}`;
  return procedures && "main program";
}

/** Each once, in the order of their first calls. */
export const calleesOf = ({ node }: Block): string[] => [
  ...new Set(callsOf(node).map(({ callee }) => callee)),
];
