import type { Block, Cfg } from "../cfg/cfg.js";
import { lower } from "../cfg/lower.js";
import type { Analysis, AnalysisScope } from "../dataflow/analysis.js";
import { type Facts, factsOf, solve } from "../dataflow/analyze.js";
import type { Expression, Program, Statement } from "../syntax/ast.js";
import { forEachExpressionIn, forEachStatement } from "../syntax/walk.js";

/** Runs `work`, and tells whoever is watching how long it took. */
export type Timer = <T>(kind: "lowering" | "analysis", name: string, work: () => T) => T;

/** One version of a program with what has been computed about it. A change makes a new snapshot. */
export class Snapshot {
  private graph: Cfg | undefined;
  private indexById: Int32Array | undefined;
  private owners: Map<Expression, Statement> | undefined;
  private readonly solved = new Map<Analysis, Facts<unknown, Statement>>();

  /** Every statement of `program` must have an id of its own: see `Identities`. */
  constructor(
    readonly program: Program,
    private readonly scope: Omit<AnalysisScope, "cfg">,
    private readonly timed: Timer,
  ) {}

  get cfg(): Cfg {
    this.graph ??= this.timed("lowering", "lower", () => lower(this.program));
    return this.graph;
  }

  analysis<Fact>(analysis: Analysis<Fact>): Facts<Fact, Statement> {
    let facts = this.solved.get(analysis);
    if (facts === undefined) {
      const scope = { ...this.scope, cfg: this.cfg };
      const solution = this.timed("analysis", analysis?.name, () => solve(analysis, scope));
      facts = factsOf(solution, (node: Statement) => this.indexOf(node));
      this.solved.set(analysis, facts);
    }
    return facts as Facts<Fact, Statement>;
  }

  /** Takes over what an earlier snapshot knows by these analyses, statement by statement. Returns whether it knew anything. */
  borrow(earlier: Snapshot, analyses: readonly Analysis[]): boolean {
    const known = analyses.filter((analysis) => earlier.solved.has(analysis));
    for (const analysis of known)
      this.solved.set(analysis, earlier.solved.get(analysis) as Facts<unknown, Statement>);
    return known.length > 0;
  }

  block(node: Statement): Block {
    return this.cfg.blocks[this.indexOf(node)];
  }

  /** This program's version of a statement, if it has one. */
  versionOf(node: Statement): Statement | undefined {
    return this.cfg.blocks[this.indices()[node.origin?.id ?? -1]]?.node;
  }

  /** The statement that holds an expression, if it is one of this program's. */
  ownerOf(expression: Expression): Statement | undefined {
    if (this.owners === undefined) {
      const owners = new Map<Expression, Statement>();
      forEachStatement(this.program.body, (node) =>
        forEachExpressionIn(node, (inner) => owners.set(inner, node)),
      );
      this.owners = owners;
    }
    return this.owners.get(expression);
  }

  /** Goes by id and not by identity, so that a copy such as `{ ...node, value }` is found too. */
  private indexOf(node: Statement): number {
    const index = this.indices()[node?.origin?.id ?? -1];
    if (index >= 0) return index;
    throw new TypeError(
      `it asked about a node (${node?.type}) that is not a statement of the program it was given`,
    );
  }

  private indices(): Int32Array {
    if (this.indexById === undefined) {
      const { blocks } = this.cfg;
      const idOf = ({ node }: Block): number => node.origin?.id as number;
      const indexById = new Int32Array(
        blocks.reduce((most, block) => Math.max(most, idOf(block) + 1), 0),
      ).fill(-1);
      for (let index = 0; index < blocks.length; index++) indexById[idOf(blocks[index])] = index;
      this.indexById = indexById;
    }
    return this.indexById;
  }
}
