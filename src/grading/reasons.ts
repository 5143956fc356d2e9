import { indexer } from "../cfg/cfg.js";
import { genAndKill, hasGenAndKill } from "../report/sheet/system.js";
import type { Side, Solved } from "../report/solved.js";
import { canonicalItem } from "./items.js";

// Why an item does or does not belong in a cell of the solution.

export const inputSideOf = ({ analysis }: Solved): Side => (analysis.direction === "forward" ? "in" : "out");
export const otherSide = (side: Side): Side => (side === "in" ? "out" : "in");

export function cellName(solved: Solved, index: number, side: Side): string {
  return `${solved.nameOf(side)}(${solved.scope.cfg.blocks[index].label})`;
}

/** The blocks whose facts flow into this one. */
export function sourcesOf({ equations }: Solved, index: number): number[] {
  const { starts, blocks } = equations.flow.incoming;
  return [...blocks.subarray(starts[index], starts[index + 1])];
}

export function reasonFor(solved: Solved, index: number, side: Side, item: string, belongs: boolean): string {
  if (solved.analysis.name === "liveness") return byPaths(solved, index, side, item, belongs);
  const has = (items: readonly string[]): boolean =>
    items.some((each) => canonicalItem(each) === canonicalItem(item));
  const { label, text } = solved.scope.cfg.blocks[index];
  const input = inputSideOf(solved);
  if (side === input) {
    const telling = sourcesOf(solved, index).filter(
      (source) => has(solved.at(source)[otherSide(side)]) === belongs,
    );
    const names = telling.map((source) => cellName(solved, source, otherSide(side))).join(" and ");
    if (names !== "")
      return `it is ${belongs ? "" : "not "}in ${names}, which ${telling.length > 1 ? "flow" : "flows"} here`;
    if (sourcesOf(solved, index).length === 0)
      return `it is ${belongs ? "" : "not "}in the value that the analysis starts from`;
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

/** The shortest path to a read, or else where each path ends. */
function byPaths(
  { scope: { cfg, liveOut } }: Solved,
  index: number,
  side: Side,
  name: string,
  belongs: boolean,
): string {
  const indexOf = indexer(cfg);
  const { blocks } = cfg;
  const isResultAfter = (at: number): boolean => liveOut.has(name) && cfg.exits.includes(blocks[at].label);
  if (side === "out" && isResultAfter(index)) return `the program can end here, and ${name} is live-out`;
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
      const end = isRead ? `block ${label} (${text}) reads it` : "it is live-out at the end";
      return path.length === 1 ? end : `${end}, and nothing writes it first on the path ${path.join(" → ")}`;
    }
    if (writes.includes(name)) writers.push(`${label}`);
    else for (const next of successors.map(indexOf)) if (!cameFrom.has(next)) cameFrom.set(next, at);
  }
  if (writers.length === 0) return `no path from here reads ${name}`;
  return `no path from here reads ${name} before block ${writers.join(" or ")} writes it`;
}
