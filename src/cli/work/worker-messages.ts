import type { Decoded } from "../../files/encoding.js";
import type { Recording } from "../terminal/streams.js";
import type { BatchItem } from "./batch-item.js";
import type { FormatTask } from "./format-file.js";
import type { OptimizeTask } from "./optimize-file.js";
import type { ReadOptions } from "./source-file.js";

// What passes between a batch and its worker threads. All of it is plain data, which can be copied.

export type Task = OptimizeTask | FormatTask;

/** The same for every file of a batch. */
export interface WorkerSetup {
  readonly task: Task;
  readonly reading: ReadOptions;
}

export type WorkerRequest = WorkerSetup & Pick<BatchItem, "input" | "destination">;

/** The second kind says why the worker could not load the config or a plugin. */
export type WorkerReply = FinishedItem | { readonly loadError: string };

export interface FinishedItem extends Pick<BatchItem, "result" | "failure"> {
  /** A copy of a `Buffer` arrives as a plain array of bytes. */
  readonly source: (Omit<Decoded, "bytes"> & { readonly bytes: Uint8Array }) | undefined;
  readonly output: Recording;
}
