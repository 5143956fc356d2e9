import { type Cfg, mayWrite } from "./cfg.js";
import { dominanceOf, ROOT } from "./dominance.js";
import { flowOf, neighboursOf } from "./flow.js";

// Static single assignment form, after Cytron, Ferrante, Rosen, Wegman and Zadeck. Each read of a variable
// has exactly one definition, so a fact can go straight from one to the other. Blocks go by index.

export type Definition = InitialValue | Write | Phi;

/** What a variable holds when the program starts. */
export interface InitialValue {
  readonly kind: "initial";
  readonly variable: string;
}

export interface Write {
  readonly kind: "write";
  readonly variable: string;
  readonly block: number;
  /** If the write is only a possible one: the definition that may show through it. */
  readonly previous: Definition | undefined;
}

/** Where paths meet, the definition that came along the path taken. */
export interface Phi {
  readonly kind: "phi";
  readonly variable: string;
  readonly block: number;
  /** One for each edge into the block. `from` is `ROOT` for the start of the program. */
  readonly operands: { readonly from: number; readonly definition: Definition }[];
}

export interface SsaBlock {
  readonly phis: Phi[];
  /** The definition of each variable that it reads. */
  readonly uses: Map<string, Definition>;
  readonly writes: Write[];
}

export interface Ssa {
  readonly blocks: readonly SsaBlock[];
  /** The definitions that the live-out variables have at the exits. */
  readonly results: ReadonlySet<Definition>;
}

/** Many variables deep inside many bodies would need a φ for each variable at each level. */
const mostPhis = (blocks: number): number => 50_000 + 10 * blocks;

/** Undefined if it would be too large to be of use. */
export function ssaOf(cfg: Cfg, liveOut: ReadonlySet<string>): Ssa | undefined {
  const limit = mostPhis(cfg.blocks.length);
  if (cfg.exits.length * liveOut.size > 10 * limit) return undefined;
  const blocks = cfg.blocks.map((): SsaBlock => ({ phis: [], uses: new Map(), writes: [] }));
  return placePhis(cfg, blocks, limit) ? { blocks, results: linkUses(cfg, blocks, liveOut) } : undefined;
}

/** A variable needs a φ in the iterated dominance frontier of its writes. Returns false past the limit. */
function placePhis(cfg: Cfg, blocks: readonly SsaBlock[], limit: number): boolean {
  const { frontiers } = dominanceOf(cfg);
  const writers = new Map<string, Set<number>>();
  cfg.blocks.forEach((block, index) => {
    for (const name of mayWrite(block))
      writers.set(name, (writers.get(name) ?? new Set<number>()).add(index));
  });

  let count = 0;
  for (const [variable, definers] of writers) {
    // A φ is a definition too, and a set's iteration goes on to what is added meanwhile.
    for (const definer of definers) {
      for (const join of frontiers[definer]) {
        if (blocks[join].phis.at(-1)?.variable === variable) continue;
        if (++count > limit) return false;
        blocks[join].phis.push({ kind: "phi", variable, block: join, operands: [] });
        definers.add(join);
      }
    }
  }
  return true;
}

/** Walks down the dominator tree, with a stack of definitions for each variable. Returns the results' definitions. */
function linkUses(cfg: Cfg, blocks: readonly SsaBlock[], liveOut: ReadonlySet<string>): Set<Definition> {
  const { outgoing, extremal } = flowOf(cfg, "forward");
  const exits = new Set(cfg.exits);
  const results = new Set<Definition>();
  const stacks = new Map<string, Definition[]>();

  function stackOf(variable: string): Definition[] {
    if (!stacks.has(variable)) stacks.set(variable, [{ kind: "initial", variable }]);
    return stacks.get(variable) as Definition[];
  }
  const current = (variable: string): Definition => stackOf(variable).at(-1) as Definition;

  function addOperands(from: number, to: number): void {
    for (const phi of blocks[to].phis) phi.operands.push({ from, definition: current(phi.variable) });
  }

  function enter(index: number): void {
    const block = cfg.blocks[index];
    const { phis, uses, writes } = blocks[index];
    for (const phi of phis) stackOf(phi.variable).push(phi);
    for (const name of block.reads) uses.set(name, current(name));
    for (const variable of mayWrite(block)) {
      const previous = block.writes.includes(variable) ? undefined : current(variable);
      writes.push({ kind: "write", variable, block: index, previous });
    }
    for (const write of writes) stackOf(write.variable).push(write);
    for (const next of neighboursOf(outgoing, index)) addOperands(index, next);
    if (exits.has(block.label)) for (const name of liveOut) results.add(current(name));
  }

  function leave(index: number): void {
    for (const { variable } of [...blocks[index].phis, ...blocks[index].writes]) stackOf(variable).pop();
  }

  for (const entry of extremal) addOperands(ROOT, entry);
  walkTree(dominanceOf(cfg).parents, enter, leave);
  return results;
}

/** Depth first, without recursion: a straight run of blocks is a tree as deep as it is long. */
function walkTree(parents: Int32Array, enter: (node: number) => void, leave: (node: number) => void): void {
  const unvisited = new Map<number, number[]>();
  parents.forEach((parent, child) => {
    if (!unvisited.has(parent)) unvisited.set(parent, []);
    unvisited.get(parent)?.push(child);
  });
  for (let node = ROOT; ; ) {
    const child = unvisited.get(node)?.pop();
    if (child !== undefined) {
      enter(child);
      node = child;
    } else if (node === ROOT) {
      return;
    } else {
      leave(node);
      node = parents[node];
    }
  }
}
