import type { Block, Cfg } from "../cfg/cfg.js";
import type { Analysis, AnalysisScope } from "../dataflow/analysis.js";
import type { Facts, FlowFacts } from "../dataflow/analyze.js";
import type { Solution } from "../dataflow/equations.js";
import { type Position, WhilecError } from "../error.js";
import type { Expression, Program, Statement } from "../syntax/ast.js";
import type { CallGraph } from "../syntax/call-graph.js";
import type { Procedure, Summary } from "../syntax/extended-ast.js";
import { checkExtensions, type Extensions } from "../syntax/extensions.js";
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
  /** Tells the user of a doubt, whether or not they asked for remarks. A pipeline always gives it. */
  warn?(node: Statement, message: string): void;
  /** Explains a change. A function is called only if someone asked for the explanation. */
  remark(node: Statement | Expression, message: string | (() => string)): void;
}

/**
 * A fact that a remark states about a statement. It holds in the program that the pass was given. Unless it
 * also holds in the source, the runner puts "after other changes, " before it.
 */
export interface Claim {
  readonly text: string;
  /** The parts of the statement's expression that it is about. They must be the very nodes that the source has. */
  readonly about?: readonly Expression[];
  /** A further test, for a fact that rests on other statements. It gets the statement as it was written; for a procedure, a `skip`. */
  holdsInSource?(written: Statement): boolean;
  /** Words to use in place of `text` if it holds in the source. */
  readonly textInSource?: string;
}

/** A string is shown as it is. The items of a list are said once each, joined by ", and ". */
export type Reason = string | Claim | readonly (string | Claim)[];

/** The context that a pipeline gives. One that is made by hand need only be a `PassContext`. */
export interface PipelineContext<Options = object> extends PassContext<Options> {
  /** Counts from 1. In a round, each pass has one turn. */
  readonly round: number;
  /** The names of the pipeline's passes, in order. */
  readonly pipeline: readonly string[];
  analysis<Fact>(analysis: Analysis<Fact>): FlowFacts<Fact>;
  readonly source: NonNullable<PassContext["source"]> & {
    readonly cfg: Cfg;
    readonly liveOut: ReadonlySet<string>;
  };
  /** The procedure whose body the pass was given; undefined for the main program, or for the whole program. */
  readonly procedure: Procedure | undefined;
  /** Of the whole program. */
  readonly callGraph: CallGraph;
  /** What a call of a procedure may read, write and do. */
  summaryOf(procedure: string): Summary;
  warn(node: Statement, message: string): void;
  remark(node: Statement | Expression | Procedure, reason: Reason | (() => Reason)): void;
  /** The remark "removed …: reason", which quotes the statement as it was written. `brief` leaves out the test of an `if` or a loop. */
  remarkRemoval(
    node: Statement | Procedure,
    reason: Reason | (() => Reason),
    options?: { readonly brief?: boolean },
  ): void;
  /** @internal The seconds that the proofs for one program may take, if the user has said. */
  readonly timeout: number | undefined;
  /** @internal Says what a slow pass is doing, if someone is watching. */
  progress(text: string): void;
  /** @internal Solves an analysis on another graph or for other results: not cached, but traced. */
  solve<Fact>(analysis: Analysis<Fact>, scope: AnalysisScope): Solution<Fact>;
}

export interface Pass<Options = object> {
  readonly name: string;
  readonly description?: string;
  /** The options with their defaults. */
  readonly options?: Options;
  /** Running the pass on its own result changes nothing, so the pipeline need not try. */
  readonly idempotent?: boolean;
  /** The pass has one turn, in the first round. Without this, it is repeated until it changes nothing. */
  readonly once?: boolean;
  /** The name of a pass that this one runs just before, as a plugin. By default a plugin runs last. */
  readonly before?: string;
  /** The name of a pass that this one runs just after, as a plugin. */
  readonly after?: string;
  /** The extensions whose nodes it handles. It is skipped on a body that uses another. */
  readonly extensions?: Extensions;
  /** It is given the whole program, with its `procedures`. Without this, it runs on each body as on a program of its own. */
  readonly wholeProgram?: boolean;
  /** @internal It takes no turn on a program without procedures. */
  readonly needsProcedures?: boolean;
  /** @internal It is slow, so it has a turn only when no other pass has anything left to do. */
  readonly waitsForOthers?: boolean;
  /** @internal Analyses whose facts stay true of the statements that it leaves, for the rest of the round. */
  readonly preserves?: readonly Analysis[];
  /** Returns the new program, or the very one that it was given if there is nothing to change. */
  run(program: Program, context: PassContext<Options>): Program;
}

interface PassDefinition<Options> extends Omit<Pass<Options>, "run"> {
  run(program: Program, context: PipelineContext<Options>): Program;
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

/** A remark, with what only whilec's own views are told. */
export interface FullRemark extends Remark {
  /** For a removal: the message without its "removed …: ", for a view that shows it beside the statement. */
  readonly whyRemoved?: string;
}

export function definePass<Options extends object = object>(
  pass: PassDefinition<Options>,
): ConfigurablePass<Options> {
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
  const { name, run, before, after, extensions } = (value ?? {}) as Partial<Pass>;
  if (typeof name !== "string" || !/^[^\s,]+$/.test(name)) {
    throw new WhilecError("pass", 'a pass needs a "name", without spaces or commas');
  }
  if (typeof run !== "function") throw new WhilecError("pass", `the pass "${name}" needs a "run" function`);
  checkExtensions(extensions, `in the pass "${name}", "extensions"`);
  for (const [key, other] of Object.entries({ before, after })) {
    if (typeof other === "object" && other !== null) {
      throw new WhilecError("pass", `in the pass "${name}", "${key}" must be the name of one pass`);
    }
  }
}
