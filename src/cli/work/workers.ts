import { join } from "node:path";
import { pool } from "workerpool";
import { messageOf, WhilecError } from "../../error.js";
import { STANDARD } from "../../files/paths.js";
import { replay } from "../terminal/streams.js";
import type { BatchItem } from "./batch-item.js";
import type { WorkerReply, WorkerRequest, WorkerSetup } from "./worker-messages.js";

interface Distribution {
  readonly workers: number;
  readonly setup: WorkerSetup;
  /** Works on an item in this thread. */
  here(item: BatchItem): Promise<void>;
  /** Is told how many items are done. */
  onProgress(done: number): void;
}

/**
 * Spreads the items over worker threads, and shows what each printed in the order of the items. Workers write no
 * file, so if one crashes, this throws while all files are as they were.
 */
export async function transformInWorkers(
  items: readonly BatchItem[],
  { workers, setup, here, onProgress }: Distribution,
): Promise<void> {
  const threads = pool(join(import.meta.dirname, "batch-worker.cjs"), {
    maxWorkers: workers,
    workerType: "thread",
  });
  let done = 0;
  async function ask(request: WorkerRequest): Promise<WorkerReply> {
    const reply = await threads.exec("work", [request]);
    onProgress(++done);
    return reply;
  }
  const replies = items.map(({ input, destination, file }) =>
    input.error || input.path === STANDARD
      ? undefined
      : ask({ ...setup, input, destination }).catch((error) => crash(error, file.name)),
  );
  try {
    for (const [index, item] of items.entries()) {
      onProgress(done);
      const reply = await replies[index];
      if (reply instanceof WhilecError) throw reply;
      if (reply === undefined) await here(item);
      else takeOver(item, reply);
    }
  } finally {
    await threads.terminate(true);
  }
}

function takeOver(item: BatchItem, { source, result, failure, output }: WorkerReply): void {
  replay(output);
  item.file.source = source && { ...source, bytes: Buffer.from(source.bytes) };
  item.result = result;
  item.failure = failure;
}

function crash(error: Error, name: string): WhilecError {
  const [, exitCode] = /exitCode: `(\d+)`/.exec(error.message) ?? [];
  const cause = exitCode === undefined ? messageOf(error.cause ?? error) : `it exited with code ${exitCode}`;
  return new WhilecError("pass", `nothing was written, because a worker crashed on ${name}: ${cause}`);
}
