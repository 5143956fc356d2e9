import { WhilecError } from "../../error.js";
import { type Decoded, encode } from "../../files/encoding.js";
import type { Inputs } from "../../files/find.js";
import { realPath } from "../../files/paths.js";
import { writeFile } from "../../files/write.js";
import { MAX_BYTES } from "../../syntax/limits.js";
import { count } from "../../wording.js";
import { type ExitCode, worst } from "../arguments/command.js";
import { stderr, stdout } from "../terminal/streams.js";
import { attempt, type BatchItem, type Transform, transformItem } from "./batch-item.js";
import { showJson, showResult, summaryLine } from "./batch-output.js";
import { type DestinationFlags, planDestinations } from "./destinations.js";
import { runStepsWhole } from "./signals.js";
import { type ReadOptions, SourceFile } from "./source-file.js";
import { tuneV8 } from "./v8-tuning.js";
import type { Task } from "./worker-messages.js";

// What `optimize` and `format` share: many files in, and each result to the place that the flags name.

export interface Batch {
  readonly inputs: Inputs;
  readonly flags: DestinationFlags;
  readonly reading: ReadOptions;
  readonly asJson?: boolean;
  readonly transform: Transform;
  /** The data from which a worker thread makes the same `transform`. */
  readonly task: Task;
  /** Undefined leaves the number to whilec. */
  readonly jobs: number | undefined;
}

// In milliseconds.
const PROGRESS_AFTER = 500;
/** The first files are slow while the code warms up, so they say little about the rest. */
const WARM_UP = 500;
/** Each worker has to warm up too, which less work than this does not repay. */
const WORTH_WORKERS = 4000;

/** Works on every file before it writes any, because a pass that fails on one is suspect on all. */
export async function runBatch(batch: Batch): Promise<ExitCode> {
  const { inputs, flags } = batch;
  const destinations = planDestinations(inputs, flags);
  const isSaved = destinations.size > 0;
  const items: BatchItem[] = inputs.files.map((input) => ({
    input,
    file: new SourceFile(input.path, batch.reading, input.name),
    destination: destinations.get(input),
  }));
  const exitCode = (): ExitCode => worst(...new Set(items.map(({ failure }) => failure?.exitCode ?? 0)));

  await transformAll(items, batch);
  if (items.some(({ failure }) => failure?.blamesPass)) {
    if (!inputs.isSingle) {
      stderr.line(`${count(items.length, "file")}: nothing was written, because a pass went wrong`);
    }
    if (batch.asJson)
      showJson(
        items.filter(({ failure }) => failure),
        inputs.isSingle,
      );
    return exitCode();
  }
  if (isSaved) await saveAll(items, flags);

  const done = items.filter(({ failure }) => !failure);
  const changed = done.filter((item) => item.result?.changed).length;
  if (batch.asJson) showJson(items, inputs.isSingle);
  else for (const item of done) await showResult(item, flags, inputs, isSaved);
  if (!inputs.isSingle) stderr.line(summaryLine(items.length, changed, items.length - done.length, isSaved));
  return worst(exitCode(), flags.check && changed > 0 ? 1 : 0);
}

/** Once the work has lasted a while, a terminal shows which file it is at. */
function progressOf(verb: string, total: number): (index: number) => void {
  const start = Date.now();
  return (index) => {
    if (total > 1 && Date.now() - start > PROGRESS_AFTER) stderr.progress(`${verb} ${index + 1}/${total}`);
  };
}

/** Starts in this thread, and hands the rest to workers if `jobs` asks for them or the work proves long. */
async function transformAll(items: readonly BatchItem[], batch: Batch): Promise<void> {
  const { jobs, task, reading } = batch;
  const showProgress = progressOf(task.command === "format" ? "formatting" : "optimizing", items.length);
  const start = Date.now();
  const transform: Transform = (file) => {
    tuneV8(items.length, file.source?.text.length ?? 0);
    return batch.transform(file);
  };
  let finished = 0;
  const onFinished = (): void => showProgress(Math.min(++finished, items.length - 1));
  const here = (item: BatchItem): Promise<void> =>
    attempt(item, () => transformItem(item, transform)).then(onFinished);

  for (const [at, item] of items.entries()) {
    const left = items.length - at;
    const workers = Math.min(left, jobs ?? (isLong(Date.now() - start, at, left) ? usableCores() : 1));
    if (workers > 1) {
      const { transformInWorkers } = await import("./workers.js");
      await transformInWorkers(items.slice(at), { workers, setup: { task, reading }, here, onFinished });
      break;
    }
    await here(item);
  }
  stderr.progress("");
}

/** Whether the files that are left repay workers, going by the milliseconds that the finished ones took. */
const isLong = (spent: number, finished: number, left: number): boolean =>
  finished > 0 && spent > WARM_UP && (spent / finished) * left > WORTH_WORKERS;

/** A worker that proves takes several hundred megabytes, so there is at most one for each gigabyte. */
function usableCores(): number {
  const os: typeof import("node:os") = require("node:os");
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  return Math.min(os.availableParallelism(), Math.round(memory / 2 ** 30));
}

async function saveAll(items: readonly BatchItem[], flags: DestinationFlags): Promise<void> {
  const showProgress = progressOf("writing", items.length);
  const steps = items.map((item, index) => async () => {
    showProgress(index);
    if (!item.failure) await attempt(item, () => save(item, flags));
  });
  // A lone destination may be a pipe, which can block for ever.
  if (steps.length === 1) await steps[0]();
  else await runStepsWhole(steps);
  stderr.progress("");
}

async function save({ file, result, destination }: BatchItem, flags: DestinationFlags): Promise<void> {
  if (result === undefined || destination === undefined) return;
  const isInPlace = flags.write || realPath(destination) === realPath(file.path);
  if (isInPlace && !result.changed) return;
  const bytes = await encode(result.code, file.source as Decoded, result.kept);
  if (bytes.length > MAX_BYTES) {
    throw new WhilecError(
      "input",
      "the result was not written, because it is larger than the limit of 16 MiB",
    );
  }
  stdout.flush();
  writeFile(destination, bytes);
}
