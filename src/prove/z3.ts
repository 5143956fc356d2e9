import { createRequire } from "node:module";
import { join } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { TimedSolver } from "../equivalence/proof/allowance.js";
import { WhilecError } from "../error.js";
import type { Z3Channel, Z3Reply } from "./z3-worker.js";

// Loads Z3 when the first question is asked. The calls block, so that a pipeline can stay synchronous.

const MISSING = "needs the solver Z3, which is not installed: run npm install z3-solver";

let running: (Z3Channel & { readonly worker: Worker }) | undefined;

const resolve = (name: string): string => createRequire(join(import.meta.dirname, "index.js")).resolve(name);

function isInstalled(): boolean {
  try {
    return Boolean(resolve("z3-solver"));
  } catch {
    return false;
  }
}

export function requireZ3(): void {
  if (!isInstalled()) throw new WhilecError("usage", `level 4 ${MISSING}`);
}

function start(): typeof running {
  if (!isInstalled()) return undefined;
  const { port1, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(resolve("#z3-worker"), {
    workerData: { port: port2, signal } satisfies Z3Channel,
    transferList: [port2],
    execArgv: [],
    resourceLimits: { stackSizeMb: 64 },
  });
  // A worker that dies sends no reply, which is then reported as a missed deadline.
  worker.on("error", () => {}).unref();
  return { worker, port: port1, signal };
}

export const z3: TimedSolver = (script, deadline) => {
  running ??= start();
  if (running === undefined) return { failure: `the rest ${MISSING}` };
  const { worker, port, signal } = running;
  const becomesReady = (): boolean => {
    while (Atomics.load(signal, 0) === 0 && performance.now() < deadline)
      Atomics.wait(signal, 0, 0, deadline - performance.now());
    return Atomics.load(signal, 0) === 1;
  };
  if (!becomesReady()) return "late";
  Atomics.store(signal, 0, 0);
  port.postMessage(script);
  const reply = becomesReady() ? (receiveMessageOnPort(port)?.message as Z3Reply) : undefined;
  if (typeof reply !== "string") {
    void worker.terminate();
    running = undefined;
  }
  if (reply === undefined) return "late";
  return typeof reply === "object" && reply.hasGivenUp ? "unknown" : reply;
};
