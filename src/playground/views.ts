import type { Warning } from "../error.js";
import type { Grade } from "../grading/grade.js";
import type { Remark } from "../pipeline/pass.js";
import type { DiffLine } from "../report/diff.js";
import type { TraceStep } from "../report/run-trace.js";
import type { BlockSide } from "../report/solved.js";
import type { SourceMark } from "../report/source-marks.js";
import type { Work } from "./work.js";

// What the page asks of the worker, and the plain data that it gets back. A reader's own code runs in
// the worker and could forge a reply, so the page only ever shows these as text.

export interface WorkerRequest {
  readonly work: Work;
  /** The TypeScript to run, if the reader has agreed to that. */
  readonly plugin: string | undefined;
  /** The latest program that could be parsed. While `work.source` cannot, the views are of this one. */
  readonly lastGoodSource?: string | undefined;
}

export interface ViewError {
  readonly error: string;
  /** Where in the reader's TypeScript it arose, if it did. */
  readonly codeLine?: number | undefined;
  /** It is the program's syntax error, which the source already shows. */
  readonly isSyntaxError?: boolean;
}

export interface BlockSummary {
  readonly label: string;
  readonly text: string;
}

/** The rows from `start` up to `end` are one graph's. It has no heading in a program without procedures. */
export interface RowGroup {
  readonly heading: string | undefined;
  readonly start: number;
  readonly end: number;
}

export interface TextTable {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** For each row, the index of the block that it is about, if any. */
  readonly blocks?: readonly (number | undefined)[];
}

export interface WorklistState {
  /** Which block the step took, and which then wait. */
  readonly text: string;
  /** The index of the block that it took. */
  readonly visited: number | undefined;
}

/** Variables and cells. `a[…]` stands for the cells of `a` that have no row. */
export type StateRows = readonly (readonly [name: string, value: string])[];

export interface Views {
  /** The only view that is always of the text in the editor. */
  readonly syntax: { readonly text: string; readonly problem: Warning | undefined };
  readonly source: {
    /** The text that the offsets refer to. */
    readonly text: string;
    readonly warnings: readonly Warning[];
    readonly marks: readonly (Omit<SourceMark, "node"> & { readonly reason: string })[];
    readonly hasChoices: boolean;
    readonly hasProcedures: boolean;
  };
  readonly liveOut: {
    /** What is live at the end, and why. */
    readonly explanation: string;
    /** If the optimizer and the analyses differ on that: what to put in the field, so that both follow the optimizer. */
    readonly valueForBoth: string | undefined;
  };
  readonly menu: {
    readonly passes: readonly { readonly name: string; readonly level: number }[];
    readonly analyses: readonly string[];
  };
  readonly result: {
    readonly code: string;
    readonly diff: readonly DiffLine[];
    readonly stages: readonly string[];
    readonly remarks: readonly Remark[];
    readonly summary: string;
  };
  readonly graph: { readonly svg: string; readonly description: string };
  readonly solve: {
    readonly names: Record<BlockSide, string>;
    readonly rows: readonly (BlockSummary & Partial<Record<"gen" | "kill", string>>)[];
    readonly groups: readonly RowGroup[];
    readonly summaries: TextTable;
    readonly equations: readonly (readonly string[])[];
    /** For each step, for each block. */
    readonly chain: readonly (readonly Record<
      BlockSide,
      { readonly text: string; readonly isChanged: boolean }
    >[])[];
    /** For each step of a worklist's trace, for each graph that is not done. */
    readonly worklists: readonly (readonly WorklistState[])[];
    readonly latex: string;
    readonly markdown: string;
  };
  /** One of the views of `whilec cfg`. */
  readonly tables: {
    readonly graphs: readonly {
      readonly heading: string | undefined;
      readonly tables: readonly (TextTable & { readonly title: string })[];
    }[];
    readonly latex: string;
    readonly markdown: string;
  };
  readonly practice: {
    readonly names: Record<BlockSide, string>;
    readonly rows: readonly BlockSummary[];
    readonly groups: readonly RowGroup[];
    readonly summaries: TextTable;
    readonly grade: Grade;
    /** How to write a set of this analysis. */
    readonly hint: string;
  };
  readonly run: {
    readonly rows: readonly (BlockSummary & {
      readonly live: readonly string[];
      /** Once the calls that it makes have returned. */
      readonly liveOnReturn: readonly string[];
    })[];
    readonly start: StateRows;
    /** For each procedure, its own variables as a call finds them, but for the arguments. */
    readonly locals: readonly (readonly [procedure: string, rows: StateRows])[];
    /** The variables of `start` that a procedure can reach. */
    readonly globals: readonly string[];
    /** The call that runs in place of the main program. */
    readonly call: Pick<TraceStep, "callee" | "changes"> | undefined;
    /** After the last step: the results, or what is live at the statement that the run stopped at. */
    readonly liveAtEnd: readonly string[];
    /** The procedure that the run stopped in. */
    readonly stoppedIn: string | undefined;
    readonly steps: readonly (TraceStep & { readonly lines: number })[];
    readonly output: readonly string[];
    readonly ending: string;
  };
  readonly pass: { readonly verdict: string; readonly diff: readonly DiffLine[] };
  /** What the reader's code has logged. It is sent again with each line, since that code may never end. */
  readonly console: { readonly lines: readonly string[] };
}

/** The most blocks that the page shows in a graph or a table. */
export const MOST_BLOCKS = 300;
/** The most that the page shows of the reader's `console.log`. */
export const CONSOLE_LIMITS = { lines: 200, lineLength: 1000 };

export type ReceivedViews = { readonly [Name in keyof Views]?: Views[Name] | ViewError };

/** The views come one at a time, as each is ready, and then "done". */
export type WorkerReply = ReceivedViews | "done";

export const hasFailed = (view: object): view is ViewError => "error" in view;

export const ifReady = <View extends object>(view: View | ViewError | undefined): View | undefined =>
  view === undefined || hasFailed(view) ? undefined : view;
