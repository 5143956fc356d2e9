// A worker thread of `--jobs`. The pool calls `work` with one file at a time: see work/workers.ts.
import { setImmediate } from "node:timers/promises";
import { worker } from "workerpool";
import { messageOf } from "../error.js";
import { recordStreams, takeRecording } from "./terminal/streams.js";
import { attempt, type BatchItem, type Transform, transformItem } from "./work/batch-item.js";
import { formatting } from "./work/format-file.js";
import { optimizing, projectToOptimize } from "./work/optimize-file.js";
import { SourceFile } from "./work/source-file.js";
import type { Task, WorkerReply, WorkerRequest } from "./work/worker-messages.js";

async function load(task: Task): Promise<Transform> {
  if (task.command === "format") return formatting(task);
  const project = await projectToOptimize(task.flags, task.settings);
  // The main thread has shown what the config and the plugins print as they load.
  takeRecording();
  return optimizing(task, project);
}

let loading: Promise<Transform> | undefined;

async function work({ task, reading, input, destination }: WorkerRequest): Promise<WorkerReply> {
  let transform: Transform;
  try {
    loading ??= load(task);
    transform = await loading;
  } catch (error) {
    return { loadError: messageOf(error) };
  }
  const file = new SourceFile(input.path, reading, input.name);
  const item: BatchItem = { input, destination, file };
  await attempt(item, () => transformItem(item, transform));
  // What a pass has put off until the next turn of the event loop belongs to this file, with any crash that it causes.
  await setImmediate();
  return { source: file.source, result: item.result, failure: item.failure, output: takeRecording() };
}

recordStreams();
worker({ work });
