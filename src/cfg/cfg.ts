import type { Label, Statement } from "../syntax/ast.js";
import type { CallGraph } from "../syntax/call-graph.js";
import { mayHaltInCall } from "../syntax/calls.js";
import { isCompound } from "../syntax/compound.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { addExtensionsOf } from "../syntax/extensions.js";
import type { Extension } from "../syntax/kinds.js";
import { globalsAmong } from "../syntax/scope.js";
import { showBlock } from "../syntax/show.js";
import { mayWriteOf, readsOf, writesOf } from "../syntax/walk.js";

/** One elementary step of a program. */
export interface Block {
  readonly label: Label;
  /** An `if` or a loop stands for its test alone. */
  readonly node: Statement;
  /** In canonical spelling. */
  readonly text: string;
  /** A test lists its true successor first. An edge that leaves the program is not listed. */
  readonly successors: readonly Label[];
  /** The block is a test whose true edge leaves the program, so a successor is the false one. */
  readonly trueEdgeExits: boolean;
  /** The variables that it reads, left to right, with repeats. */
  readonly reads: readonly string[];
  /** The variables whose old value is certainly gone after it. */
  readonly writes: readonly string[];
  /** The variables that it may change: its `writes`, the array that it stores in, and what a callee may write. Default: its `writes`. */
  readonly mayWrite?: readonly string[];
  /** How many `if`s and loops enclose it; 0 in a graph built by hand. */
  readonly depth: number;
}

export interface Cfg {
  /** Undefined only if there are no blocks. */
  readonly entry: Label | undefined;
  /** The blocks after which the program may end. */
  readonly exits: readonly Label[];
  readonly blocks: readonly Block[];
  /** In the graph of a procedure: that procedure. */
  readonly procedure?: Procedure | undefined;
  /** In the graph of a main program that has procedures: their graphs, in source order. Labels run through them all. */
  readonly procedures?: readonly Cfg[] | undefined;
  /** Present with `procedures`. */
  readonly callGraph?: CallGraph | undefined;
}

/** The graphs of a program's procedures, and then its own. */
export const graphsOf = (cfg: Cfg): Cfg[] => [...(cfg.procedures ?? []), cfg];

const NO_SUCCESSORS: Label[] = [];

/** The block of a statement. All that it says of the statement comes from the table of node kinds. */
export class StatementBlock implements Block {
  successors: Label[] = NO_SUCCESSORS;
  trueEdgeExits = false;

  constructor(
    public label: Label,
    readonly node: Statement,
    readonly depth: number,
    /** The run may end within a call that it makes. It is then an exit, and none of its writes is certain. */
    readonly mayHalt = mayHaltInCall(node),
  ) {}

  get text(): string {
    return showBlock(this.node);
  }

  get reads(): readonly string[] {
    return readsOf(this.node);
  }

  get writes(): readonly string[] {
    return this.mayHalt ? [] : writesOf(this.node);
  }

  get mayWrite(): readonly string[] {
    return mayWriteOf(this.node);
  }

  toJSON(): object {
    return blockToJson(this);
  }
}

/** The variables that a block may change. A fact about their values does not survive it. */
export const mayWrite = (block: Block): readonly string[] => block.mayWrite ?? block.writes;

export function blockToJson({ label, text, successors, trueEdgeExits }: Block): object {
  return trueEdgeExits ? { label, text, successors, trueEdgeExits } : { label, text, successors };
}

/** Whether the block stands for the test of a statement with bodies. */
export const isTest = ({ node }: Block): boolean => isCompound(node);

/** The outcome of the test that leads to its successor at `position`; undefined if it is no two-way test. */
export function branchOf(block: Block, position: number): boolean | undefined {
  if (!isTest(block) || block.successors.length > 2) return undefined;
  return position === 0 && !block.trueEdgeExits;
}

/** The edges by which a run may leave the graph after this exit: the outcomes of a test, or `undefined` for any other block. */
export function leavingOutcomesOf(exit: Block): readonly (boolean | undefined)[] {
  const { length } = exit.successors;
  if (!isTest(exit)) return length === 0 ? [undefined] : [];
  return length === 0 ? [true, false] : length === 1 ? [exit.trueEdgeExits] : [];
}

const CACHE = Symbol("what has been computed about this graph");

/** Makes `compute` run once for each graph. The result is kept on the graph, so that both are freed together. */
export function perCfg<T>(compute: (cfg: Cfg) => T): (cfg: Cfg) => T {
  return (cfg: Cfg & { readonly [CACHE]?: Map<unknown, unknown> }) => {
    if (cfg[CACHE] === undefined) Reflect.defineProperty(cfg, CACHE, { value: new Map() });
    const cache = cfg[CACHE];
    // A frozen graph takes no cache.
    if (cache === undefined) return compute(cfg);
    if (!cache.has(compute)) cache.set(compute, compute(cfg));
    return cache.get(compute) as T;
  };
}

export const variablesOfCfg: (cfg: Cfg) => ReadonlySet<string> = perCfg(
  ({ blocks }) => new Set(blocks.flatMap((block) => [...mayWrite(block), ...block.reads])),
);

export const extensionsOfCfg: (cfg: Cfg) => ReadonlySet<Extension> = perCfg(({ blocks }) => {
  const found = new Set<Extension>();
  for (const { node } of blocks) addExtensionsOf(node, found);
  return found;
});

/** Finds a block's position by its label; -1 if there is none. */
export const indexer: (cfg: Cfg) => (label: Label) => number = perCfg(({ blocks }) => {
  let positions: Map<Label, number> | undefined;
  return (label) => {
    if (typeof label === "number" && blocks[label - 1]?.label === label) return label - 1;
    positions ??= new Map(blocks.map((block, index) => [block.label, index]));
    return positions.get(label) ?? -1;
  };
});

const graphsByName = perCfg((cfg) => new Map(graphsOf(cfg).map((graph) => [graph.procedure?.name, graph])));

/** The graph of one of a program's procedures. Without a name, that of the main program. */
export const graphNamed = (cfg: Cfg, name: string | undefined): Cfg | undefined =>
  name === undefined ? cfg : graphsByName(cfg).get(name);

/** The variables that some procedure of a program shares with its main program. */
export const globalsOfCfg: (cfg: Cfg) => ReadonlySet<string> = perCfg(
  ({ procedures }) =>
    new Set(procedures?.flatMap((graph) => globalsAmong(variablesOfCfg(graph), graph.procedure))),
);
