import { join } from "node:path";
import { Tinypool } from "tinypool";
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
  /** Is told which item is being waited for. */
  onItem(index: number): void;
}

/**
 * Spreads the items over worker threads, and shows what each printed in the order of the items. Workers write no
 * file, so if one crashes, this throws while all files are as they were.
 */
export async function transformInWorkers(
  items: readonly BatchItem[],
  { workers, setup, here, onItem }: Distribution,
): Promise<void> {
  const pool = new Tinypool({
    filename: join(import.meta.dirname, "batch-worker.cjs"),
    minThreads: workers,
    maxThreads: workers,
    // Otherwise an idle worker blocks, and a plugin's timers and promises with it.
    useAtomics: false,
  });
  const idleCrash = new Promise<WhilecError>((resolve) => pool.on("error", (error) => resolve(crash(error))));
  const replies = items.map(({ input, destination, file }) =>
    input.error || input.path === STANDARD
      ? undefined
      : (pool.run({ ...setup, input, destination } satisfies WorkerRequest) as Promise<WorkerReply>).catch(
          (error) => crash(error, file.name),
        ),
  );
  try {
    for (const [index, item] of items.entries()) {
      onItem(index);
      const reply = replies[index] && (await Promise.race([idleCrash, replies[index]]));
      if (reply instanceof WhilecError) throw reply;
      if (reply === undefined) await here(item);
      else takeOver(item, reply);
    }
  } finally {
    await pool.destroy();
  }
}

function takeOver(item: BatchItem, { source, result, failure, output }: WorkerReply): void {
  replay(output);
  item.file.source = source && { ...source, bytes: Buffer.from(source.bytes) };
  item.result = result;
  item.failure = failure;
}

function crash(error: unknown, name?: string): WhilecError {
  const where = name === undefined ? "" : ` on ${name}`;
  return new WhilecError(
    "pass",
    `nothing was written, because a worker crashed${where}: ${messageOf(error)}`,
  );
}
