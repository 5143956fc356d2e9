import type { Block, Cfg } from "../cfg/cfg.js";
import type { Analysis } from "../dataflow/analysis.js";
import type { Facts } from "../dataflow/analyze.js";
import { type Position, WhilecError } from "../error.js";
import type { Expression, Program, Statement } from "../syntax/ast.js";
import { didYouMean } from "../wording.js";

/** What a pass may ask about the program that it was given. All of it is computed on demand. */
export interface PassContext<Options = object> {
  readonly cfg: Cfg;
  /** The variables whose final values must be preserved. */
  readonly liveOut: ReadonlySet<string>;
  readonly options: Options;
  /** Solves an analysis, or takes it from the cache if the program has not changed since. */
  analysis<Fact>(analysis: Analysis<Fact>): Facts<Fact, Statement>;
  /** A statement's block; for `if` and `while`, the test's. */
  block(node: Statement): Block;
  /** A name that nothing uses yet: `stem`, or `stem` and a number. */
  freshName(stem?: string): string;
  /** The program as its author wrote it, for remarks to quote and to be true of. A pipeline always gives it. */
  readonly source?: {
    readonly program: Program;
    /** What a statement was; undefined if a pass made it. */
    statement(node: Statement): Statement | undefined;
    analysis<Fact>(analysis: Analysis<Fact>): Facts<Fact, Statement>;
  };
  /**
   * @internal The words to put before a fact about a statement, and about these parts of its expression:
   * none if the fact is then also true of the source, and otherwise "after other changes, ".
   */
  caveat(node: Statement, ...parts: readonly Expression[]): string;
  /** Tells the user of a doubt, whether or not they asked for remarks. A pipeline always gives it. */
  warn?(node: Statement, message: string): void;
  /** Explains a change. A function is called only if someone asked for the explanation. */
  remark(node: Statement | Expression, message: string | (() => string)): void;
}

export interface Pass<Options = object> {
  readonly name: string;
  readonly description?: string;
  /** The options with their defaults. */
  readonly options?: Options;
  /** Running the pass on its own result changes nothing, so the pipeline need not try. */
  readonly idempotent?: boolean;
  /** @internal Analyses whose facts stay true of the statements that it leaves, for the rest of the round. */
  readonly preserves?: readonly Analysis[];
  /** Returns the new program, or the very one that it was given if there is nothing to change. */
  run(program: Program, context: PassContext<Options>): Program;
}

export interface ConfigurablePass<Options> extends Pass<Options> {
  /** The same pass with some options changed. */
  with(options: Partial<Options>): ConfigurablePass<Options>;
}

/** Why a pass did something. The position is in the source, and absent for code that a pass made. */
export interface Remark extends Partial<Position> {
  readonly pass: string;
  readonly message: string;
}

export function definePass<Options extends object = object>(pass: Pass<Options>): ConfigurablePass<Options> {
  checkPass(pass);
  return {
    ...pass,
    with(options) {
      const known = Object.keys(pass.options ?? {});
      const unknown = Object.keys(options).find((key) => !known.includes(key));
      if (unknown !== undefined) {
        throw new WhilecError(
          "usage",
          `the pass "${pass.name}" has no option "${unknown}".${didYouMean(unknown, known)}`,
        );
      }
      return definePass({ ...pass, options: { ...pass.options, ...options } as Options });
    },
  };
}

export function checkPass(value: unknown): asserts value is Pass {
  const { name, run } = (value ?? {}) as Partial<Pass>;
  if (typeof name !== "string" || !/^[^\s,]+$/.test(name)) {
    throw new WhilecError("pass", 'a pass needs a "name", without spaces or commas');
  }
  if (typeof run !== "function") throw new WhilecError("pass", `the pass "${name}" needs a "run" function`);
}
