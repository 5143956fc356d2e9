import { type Block, indexer, variablesOfCfg } from "../cfg/cfg.js";
import { neighboursOf } from "../cfg/flow.js";
import { genAndKill, hasGenAndKill } from "../report/analysis/system.js";
import type { BlockSide, SolvedAnalysis } from "../report/solved.js";
import type { Label } from "../syntax/ast.js";
import { callsOf } from "../syntax/calls.js";
import type { Procedure } from "../syntax/extended-ast.js";
import type { CellKind } from "./answer.js";

// Why an item does or does not belong in a cell of the solution.

export const inputSideOf = ({ analysis }: SolvedAnalysis): BlockSide =>
  analysis.direction === "forward" ? "in" : "out";
export const otherSide = (side: BlockSide): BlockSide => (side === "in" ? "out" : "in");

/** `LVIn(3)`, `gen(3)` */
export const cellNameAt = (solved: SolvedAnalysis, label: Label, kind: CellKind): string =>
  `${kind === "in" || kind === "out" ? solved.nameOf(kind) : kind}(${label})`;

const cellName = (solved: SolvedAnalysis, index: number, side: BlockSide): string =>
  cellNameAt(solved, solved.scope.cfg.blocks[index].label, side);

/** The blocks whose facts flow into this one. */
export function sourcesOf({ equations }: SolvedAnalysis, index: number): number[] {
  return [...neighboursOf(equations.flow.incoming, index)];
}

export function reasonFor(
  solved: SolvedAnalysis,
  index: number,
  side: BlockSide,
  item: string,
  belongs: boolean,
): string {
  if (solved.analysis.name === "liveness") return livenessReasonFor(solved, index, side, item, belongs);
  const has = (items: readonly string[]): boolean => items.includes(item);
  const { label, text } = solved.scope.cfg.blocks[index];
  const input = inputSideOf(solved);
  if (side === input) {
    const deciding = sourcesOf(solved, index).filter(
      (source) => has(solved.at(source)[otherSide(side)]) === belongs,
    );
    const names = deciding.map((source) => cellName(solved, source, otherSide(side))).join(" and ");
    if (names !== "")
      return `it is ${belongs ? "" : "not "}in ${names}, which ${deciding.length > 1 ? "flow" : "flows"} here`;
    if (sourcesOf(solved, index).length === 0)
      return `it is ${belongs ? "" : "not "}in the value that the analysis starts from${conventionOn(item, belongs)}`;
    return `joining all that flows here ${belongs ? "gives" : "does not give"} it`;
  }
  const block = `block ${label} (${text})`;
  const isInInput = has(solved.at(index)[input]);
  const { gen, kill } = hasGenAndKill(solved) ? genAndKill(solved, index) : { gen: [], kill: [] };
  if (belongs && (has(gen) || !isInInput)) return `${block} ${has(gen) ? "generates" : "gives"} it`;
  if (!belongs && isInInput) return `${block} ${has(kill) ? "kills" : "ends"} it`;
  const passes = belongs ? "lets it through" : "does not add it";
  return `it is ${belongs ? "" : "not "}in ${cellName(solved, index, input)}, and ${block} ${passes}`;
}

/** Books differ on what holds at the start, so an answer may be right by another's rules. */
function conventionOn(item: string, belongs: boolean): string {
  if (belongs && item.endsWith(",?)"))
    return " (some books leave such initial values out, but whilec lists them)";
  if (!belongs && item.endsWith("⊥"))
    return " (some books start at ⊥, but here an initial value is unknown: ⊤)";
  return "";
}

/** The same for a gen or a kill set. */
export function reasonInGenOrKill(
  solved: SolvedAnalysis,
  index: number,
  kind: "gen" | "kill",
  belongs: boolean,
): string {
  const { label, text } = solved.scope.cfg.blocks[index];
  const verbs =
    solved.analysis.name === "liveness"
      ? { gen: "read", kill: "overwrite" }
      : { gen: "generate", kill: "kill" };
  return `block ${label} (${text}) ${belongs ? `${verbs[kind]}s` : `does not ${verbs[kind]}`} it`;
}

/** For a live variable, gives the shortest path to a read. For a dead one, names the writes that end each path. */
function livenessReasonFor(
  { scope: { cfg, liveOut } }: SolvedAnalysis,
  index: number,
  side: BlockSide,
  name: string,
  belongs: boolean,
): string {
  const array = /^([^[]+)\[.*\]$/.exec(name)?.[1];
  if (array !== undefined)
    return `liveness is about whole arrays, such as ${array}, and not about their cells`;
  const indexOf = indexer(cfg);
  const { blocks } = cfg;
  const isResultAfter = (at: number): boolean => liveOut.has(name) && cfg.exits.includes(blocks[at].label);
  const { procedure } = cfg;
  const whyLiveOut = procedure && liveAtExitReason(procedure, name);
  if (side === "out" && isResultAfter(index))
    return `${procedure?.name ?? "the program"} can end here, and ${name} ${whyLiveOut ?? "is live-out"}`;
  const first = side === "in" ? [index] : blocks[index].successors.map(indexOf);
  const cameFrom = new Map<number, number | undefined>(first.map((at) => [at, undefined]));
  const writers: string[] = [];
  for (const at of cameFrom.keys()) {
    const { label, text, reads, writes, successors } = blocks[at];
    const isRead = reads.includes(name);
    if (belongs && (isRead || (!writes.includes(name) && isResultAfter(at)))) {
      const path = [];
      for (let step: number | undefined = at; step !== undefined; step = cameFrom.get(step))
        path.unshift(blocks[step].label);
      if (side === "out") path.unshift(blocks[index].label);
      const end = isRead
        ? `block ${label} (${text}) ${readingBy(blocks[at], name)}`
        : `it ${whyLiveOut ?? "is live-out at the end"}`;
      return path.length === 1 ? end : `${end}, and nothing writes it first on the path ${path.join(" → ")}`;
    }
    if (writes.includes(name)) writers.push(`${label}`);
    else for (const next of successors.map(indexOf)) if (!cameFrom.has(next)) cameFrom.set(next, at);
  }
  if (!variablesOfCfg(cfg).has(name) && !procedure && !cfg.procedures)
    return `no path from here reads ${name}, as the program has no such variable`;
  if (writers.length === 0) return `no path from here reads ${name}`;
  return `no path from here reads ${name} before block ${writers.join(" or ")} writes it`;
}

const liveAtExitReason = ({ name, results }: Procedure, variable: string): string =>
  results.includes(variable) ? `is a result of ${name}` : `is live after a call of ${name}`;

/** A read that happens in a callee cannot be seen in the block's text. */
function readingBy({ node }: Block, name: string): string {
  const call = callsOf(node).find(({ summary }) => summary?.reads.includes(name));
  return call ? `calls ${call.callee}, which may read it` : "reads it";
}
