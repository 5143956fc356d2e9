import type { Label, Statement } from "../syntax/ast.js";
import { showBlock } from "../syntax/show.js";
import { readsOf, writesOf } from "../syntax/walk.js";

/** One elementary step of a program. */
export interface Block {
  readonly label: Label;
  /** An `If` or a `While` stands for its test alone. */
  readonly node: Statement;
  /** In canonical spelling. */
  readonly text: string;
  /** A test lists its true successor first. An edge that leaves the program is not listed. */
  readonly successors: readonly Label[];
  /** The block is a test whose true edge leaves the program, so a successor is the false one. */
  readonly trueEdgeExits: boolean;
  /** The variables that it reads, left to right, with repeats. */
  readonly reads: readonly string[];
  /** The variable that it writes, if any. */
  readonly writes: readonly string[];
  /** How many `if`s and loops enclose it; 0 in a graph built by hand. */
  readonly depth: number;
}

export interface Cfg {
  /** Undefined only if there are no blocks. */
  readonly entry: Label | undefined;
  /** The blocks after which the program may end. */
  readonly exits: readonly Label[];
  readonly blocks: readonly Block[];
}

const NONE: readonly never[] = [];

/** Its lists are made when they are asked for: kept for every block, they would outweigh the tree. */
export class LabelledBlock implements Block {
  trueEdgeExits = false;
  /** One successor stands for itself. */
  #next: Label | readonly Label[] = NONE;

  constructor(
    public label: Label,
    readonly node: Statement,
    readonly depth: number,
  ) {}

  leadTo(next: Label | readonly Label[]): void {
    this.#next = next;
  }

  get successors(): readonly Label[] {
    return typeof this.#next === "object" ? this.#next : [this.#next];
  }

  get text(): string {
    return showBlock(this.node);
  }

  get reads(): readonly string[] {
    return readsOf(this.node);
  }

  get writes(): readonly string[] {
    return writesOf(this.node);
  }

  toJSON(): object {
    return blockToJson(this);
  }
}

export function blockToJson({ label, text, successors, trueEdgeExits }: Block): object {
  return trueEdgeExits ? { label, text, successors, trueEdgeExits } : { label, text, successors };
}

export function isTest({ node }: Block): boolean {
  return node.type === "If" || node.type === "While";
}

/** The outcome of the test that leads to its successor at `position`; undefined if it is no two-way test. */
export function branchOf(block: Block, position: number): boolean | undefined {
  if (!isTest(block) || block.successors.length > 2) return undefined;
  return position === 0 && !block.trueEdgeExits;
}

/** A graph that carries what has been computed about it, so that both are freed together. */
export class Graph implements Cfg {
  static readonly #foreign = new WeakMap<Cfg, Map<unknown, unknown>>();
  readonly #results = new Map<unknown, unknown>();

  constructor(
    readonly entry: Label | undefined,
    readonly exits: readonly Label[],
    readonly blocks: readonly Block[],
  ) {}

  static resultsFor(cfg: Cfg): Map<unknown, unknown> {
    if (#results in cfg) return cfg.#results;
    if (!Graph.#foreign.has(cfg)) Graph.#foreign.set(cfg, new Map());
    return Graph.#foreign.get(cfg) as Map<unknown, unknown>;
  }
}

/** Makes `compute` run once for each graph. */
export function perCfg<T>(compute: (cfg: Cfg) => T): (cfg: Cfg) => T {
  return (cfg) => {
    const results = Graph.resultsFor(cfg);
    if (!results.has(compute)) results.set(compute, compute(cfg));
    return results.get(compute) as T;
  };
}

export const variablesOfCfg: (cfg: Cfg) => ReadonlySet<string> = perCfg(
  ({ blocks }) => new Set(blocks.flatMap((block) => [...block.writes, ...block.reads])),
);

/** Finds a block's position by its label; -1 if there is none. */
export const indexer: (cfg: Cfg) => (label: Label) => number = perCfg(({ blocks }) => {
  let positions: Map<Label, number> | undefined;
  return (label) => {
    if (typeof label === "number" && blocks[label - 1]?.label === label) return label - 1;
    positions ??= new Map(blocks.map((block, index) => [block.label, index]));
    return positions.get(label) ?? -1;
  };
});
