import { BUILT_IN_PASSES } from "../../../passes/index.js";
import { outcomeOf } from "../../collections/memoized.js";
import type { Analysis, AnalysisScope } from "../../dataflow/analysis.js";
import { THOROUGH } from "../../equivalence/testing/verify.js";
import { isWhilecError, type WhilecError } from "../../error.js";
import { Catalogue } from "../../pipeline/catalogue.js";
import { type LiveOut, liveOutOfGraph } from "../../pipeline/live-out.js";
import {
  type OptimizedSource,
  optimizeSource,
  type ParsedSource,
  parseSource,
} from "../../report/annotated-source.js";
import { liveOutCandidatesOf } from "../../report/procedures.js";
import { type SolvedAnalysis, solveEachGraph } from "../../report/solved.js";
import type { WorkerRequest } from "../views.js";
import { liveOutNamesIn, QUESTION_FIELDS, type Work } from "../work.js";
import { loggingAs } from "./console.js";
import { loadPlugins } from "./reader-code.js";

interface Outcome {
  /** The inputs that it was computed from. */
  readonly key: string;
  get(): unknown;
}

/** What the views of one request share. A stage is taken over from the last request if its inputs are the same. */
export class Session {
  readonly work: Work;
  private readonly outcomes: Map<string, Outcome>;

  constructor(
    private readonly request: WorkerRequest,
    previous: Session | undefined,
  ) {
    this.work = request.work;
    // A copy, so that a program with a syntax error displaces nothing of the last good one.
    this.outcomes = new Map(previous?.outcomes);
  }

  cached<T>(stage: string, inputs: readonly unknown[], compute: () => T): T {
    const key = JSON.stringify(inputs);
    let outcome = this.outcomes.get(stage);
    if (outcome?.key !== key) outcome = { key, get: outcomeOf(() => loggingAs(stage, compute)) };
    this.outcomes.set(stage, outcome);
    return outcome.get() as T;
  }

  get parsed(): ParsedSource {
    const { source, dialect } = this.work;
    return this.cached("parse", [source, dialect], () => parseSource(source, dialect));
  }

  get syntaxError(): WhilecError | undefined {
    try {
      void this.parsed;
    } catch (error) {
      if (isWhilecError(error)) return error;
    }
    return undefined;
  }

  get runsReaderCode(): boolean {
    return this.request.plugin !== undefined;
  }

  get catalogue(): Catalogue {
    const { plugin } = this.request;
    return this.cached(
      "plugin",
      [plugin],
      () => new Catalogue(BUILT_IN_PASSES, plugin === undefined ? [] : loadPlugins(plugin)),
    );
  }

  /** For what should go on working while the reader's code is broken. */
  get catalogueOrBuiltIn(): Catalogue {
    try {
      return this.catalogue;
    } catch {
      return new Catalogue(BUILT_IN_PASSES);
    }
  }

  get liveOutOption(): string[] | undefined {
    return liveOutNamesIn(this.work.liveOut);
  }

  get optimized(): OptimizedSource {
    const { source, dialect, level, passes, liveOut } = this.work;
    return this.cached("optimize", [source, dialect, level, passes, liveOut, this.request.plugin], () => {
      const { catalogue } = this;
      return optimizeSource(this.parsed.program, {
        passes: catalogue.pipeline({
          level,
          passes: passes?.filter((name) => catalogue.passes.some((pass) => pass.name === name)),
        }),
        builtIn: catalogue.builtIn,
        liveOut: { option: this.liveOutOption },
        verify: this.runsReaderCode ? THOROUGH : undefined,
      });
    });
  }

  /** What the analyses take to be live at the end. */
  get liveAtEnd(): LiveOut {
    const { program, cfg } = this.parsed;
    return liveOutOfGraph(
      { program, variables: () => liveOutCandidatesOf(cfg) },
      { option: this.liveOutOption, warn: () => {} },
    );
  }

  /** The inputs that `solved` depends on. */
  get question(): readonly unknown[] {
    return [...QUESTION_FIELDS.map((field) => this.work[field]), this.request.plugin];
  }

  get scope(): AnalysisScope {
    return { cfg: this.parsed.cfg, liveOut: this.liveAtEnd.names };
  }

  /** The chosen analysis. If it is not to be had, the error says what became of the code that defined it. */
  get analysis(): Analysis {
    const { analysis: name, usesPlugin } = this.work;
    try {
      return this.catalogueOrBuiltIn.analysis(name);
    } catch {
      // Code that is broken has an error of its own.
      void this.catalogue;
      if (this.runsReaderCode)
        throw new Error(`Your code does not export the analysis "${name}". Choose another above the graph.`);
      const remedy = usesPlugin ? "Press “Run the code” above" : "Turn on “Run my code” under Your pass";
      throw new Error(
        `The analysis "${name}" is not built in, and your code is not running. ${remedy}, or choose another analysis.`,
      );
    }
  }

  get solved(): readonly SolvedAnalysis[] {
    const { analysis } = this;
    return this.cached("solve", this.question, () => solveEachGraph(analysis, this.scope));
  }
}
