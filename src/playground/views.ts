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
}

export interface ViewError {
  readonly error: string;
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

/** The table of summaries. It has no rows in a program without procedures. */
export interface SummaryRows {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** Variables and cells. `a[…]` stands for the cells of `a` that have no row. */
export type StateRows = readonly (readonly [name: string, value: string])[];

export interface Views {
  readonly source: {
    /** The text that the offsets refer to. */
    readonly text: string;
    readonly problems: readonly (Warning & { readonly severity: "error" | "warning" })[];
    readonly marks: readonly (SourceMark & { readonly reason: string })[];
    readonly hasChoices: boolean;
    readonly hasProcedures: boolean;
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
  readonly graph: { readonly svg: string };
  readonly solve: {
    readonly names: Record<BlockSide, string>;
    readonly rows: readonly (BlockSummary & Partial<Record<"gen" | "kill", string>>)[];
    readonly groups: readonly RowGroup[];
    readonly summaries: SummaryRows;
    readonly equations: readonly (readonly string[])[];
    /** For each step, for each block. */
    readonly chain: readonly (readonly Record<
      BlockSide,
      { readonly text: string; readonly isChanged: boolean }
    >[])[];
    readonly latex: string;
    readonly markdown: string;
  };
  readonly practice: {
    readonly names: Record<BlockSide, string>;
    readonly rows: readonly BlockSummary[];
    readonly groups: readonly RowGroup[];
    readonly summaries: SummaryRows;
    readonly grade: Grade;
    readonly unreadable: readonly string[];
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
}

export type ReceivedViews = { readonly [Name in keyof Views]?: Views[Name] | ViewError };

/** The views come one at a time, as each is ready, and then "done". */
export type WorkerReply = ReceivedViews | "done";

export const hasFailed = (view: object): view is ViewError => "error" in view;
