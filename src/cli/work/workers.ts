import { join } from "node:path";
import { pool } from "workerpool";
import { messageOf, usageError, WhilecError } from "../../error.js";
import { STANDARD } from "../../files/paths.js";
import { replay } from "../terminal/streams.js";
import { attempt, type BatchItem } from "./batch-item.js";
import type { FinishedItem, WorkerReply, WorkerRequest, WorkerSetup } from "./worker-messages.js";

interface Distribution {
  readonly workers: number;
  readonly setup: WorkerSetup;
  /** Works on an item in this thread. */
  here(item: BatchItem): Promise<void>;
  /** Is called each time that an item is finished, in any order. */
  onFinished(): void;
}

/**
 * Spreads the items over worker threads, and shows what each printed in the order of the items. A crash is the failure
 * of its item. It ends the work, because the pool does not replace the worker.
 */
export async function transformInWorkers(
  items: readonly BatchItem[],
  { workers, setup, here, onFinished }: Distribution,
): Promise<void> {
  const threads = pool(join(import.meta.dirname, "batch-worker.cjs"), {
    maxWorkers: workers,
    workerType: "thread",
    workerThreadOpts: { argv: process.argv.slice(2) },
  });
  // A crash is kept as a value until its item's turn, since a rejection that nothing awaits yet would end the process.
  async function ask(request: WorkerRequest): Promise<WorkerReply | WhilecError> {
    try {
      const reply = await threads.exec("work", [request]);
      onFinished();
      return reply;
    } catch (error) {
      return asCrash(error as Error);
    }
  }
  const replies = items.map(({ input, destination }) =>
    input.error || input.path === STANDARD ? undefined : ask({ ...setup, input, destination }),
  );
  try {
    for (const [index, item] of items.entries()) {
      const reply = await replies[index];
      if (reply instanceof WhilecError) return await attempt(item, () => Promise.reject(reply));
      if (reply === undefined) await here(item);
      else if ("loadError" in reply) throw usageError(`in a worker, ${reply.loadError}; try --jobs 1`);
      else takeOver(item, reply);
    }
  } finally {
    await threads.terminate(true);
  }
}

function takeOver(item: BatchItem, { source, result, failure, output }: FinishedItem): void {
  replay(output);
  item.file.source = source && { ...source, bytes: Buffer.from(source.bytes) };
  item.result = result;
  item.failure = failure;
}

/** The pool tells of an exit only in its message, and gives an uncaught error as the cause. */
function asCrash({ message, cause }: Error): WhilecError {
  const [, exitCode] = /exitCode: `(\d+)`/.exec(message) ?? [];
  const why = exitCode === undefined ? messageOf(cause ?? message) : `it exited with code ${exitCode}`;
  return new WhilecError("pass", `the worker that had this file crashed: ${why}`, { cause });
}
