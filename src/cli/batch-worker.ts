// A worker thread of `--jobs`. The pool calls the default export with one file at a time: see work/workers.ts.
import { recordStreams } from "./terminal/streams.js";
import { attempt, type BatchItem, type Transform, transformItem } from "./work/batch-item.js";
import { formatting } from "./work/format-file.js";
import { optimizing, projectToOptimize } from "./work/optimize-file.js";
import { SourceFile } from "./work/source-file.js";
import type { Task, WorkerReply, WorkerRequest } from "./work/worker-messages.js";

const recording = recordStreams();

// It would end this thread alone, and the pool would wait for ever.
process.exit = (code): never => {
  throw new Error(`process.exit(${code ?? ""}) was called in a worker`);
};

async function load(task: Task): Promise<Transform> {
  if (task.command === "format") return formatting(task);
  const project = await projectToOptimize(task.flags);
  // The main thread has shown what the config and the plugins print as they load.
  recording.length = 0;
  return optimizing(task, project);
}

let loading: Promise<Transform> | undefined;

export default async function work({
  task,
  reading,
  input,
  destination,
}: WorkerRequest): Promise<WorkerReply> {
  loading ??= load(task);
  const transform = await loading;
  const file = new SourceFile(input.path, reading, input.name);
  const item: BatchItem = { input, destination, file };
  await attempt(item, () => transformItem(item, transform));
  return { source: file.source, result: item.result, failure: item.failure, output: recording.splice(0) };
}
