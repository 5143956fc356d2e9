import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { WorkerPool } from "../../src/editor/server/worker-pool.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A pool whose workers take as many milliseconds as a question says, and answer with its name. */
function poolOfSleepers() {
  const workers = [];
  const answered = [];
  const pool = new WorkerPool(() => {
    const worker = {
      hasEnded: false,
      ask: ({ name, milliseconds }) =>
        new Promise((resolve) => setTimeout(() => resolve({ kind: "answer", value: name }), milliseconds)),
      kill: () => (worker.hasEnded = true),
    };
    workers.push(worker);
    return worker;
  }, 100_000);
  function ask(name, milliseconds) {
    const controller = new AbortController();
    pool
      .ask({ name, milliseconds }, controller.signal)
      .then((reply) => reply && answered.push(reply.value ?? reply.message));
    return controller;
  }
  return { pool, ask, answered, workers, alive: () => workers.filter(({ hasEnded }) => !hasEnded).length };
}

const wait = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);

test("one worker does quick jobs, and never starts one that was dropped", async () => {
  const { ask, answered, workers } = poolOfSleepers();
  ask("first", 100).abort();
  ask("second", 100).abort();
  ask("third", 100);
  await wait(200);
  expect(answered).toEqual(["third"]);
  expect(workers).toHaveLength(1);
});

test("a slow job holds up a later one for a second, and is stopped once nobody wants it", async () => {
  const { ask, answered, workers } = poolOfSleepers();
  const slow = ask("slow", 50_000);
  ask("quick", 10);
  await wait(1010);
  expect(answered).toEqual(["quick"]);
  await wait(5000);
  expect(workers[0].hasEnded).toBe(false);
  slow.abort();
  expect(workers[0].hasEnded).toBe(true);
});

test("typing faster than the worker can follow starts no other", async () => {
  const { ask, answered, workers } = poolOfSleepers();
  for (let key = 0; key < 20; key++) {
    const keystroke = ask(`key ${key}`, 500);
    await wait(120);
    if (key < 19) keystroke.abort();
  }
  await wait(880);
  expect([answered, workers.length]).toEqual([["key 19"], 1]);
});

test("many slow jobs take three workers at most, which end once they have been idle for long", async () => {
  const { ask, answered, workers, alive } = poolOfSleepers();
  for (let at = 0; at < 9; at++) ask(`slow ${at}`, 10_000);
  await wait(40_000);
  expect([new Set(answered).size, workers.length, alive()]).toEqual([9, 3, 3]);
  await wait(100_000);
  expect(alive()).toBe(0);
});

test("a job fails at the time limit", async () => {
  const { ask, answered, alive } = poolOfSleepers();
  ask("endless", 10 ** 9);
  await wait(60_000);
  expect([answered, alive()]).toEqual([["it took longer than 60 seconds"], 0]);
});

test("closing ends every worker, and answers nothing more", async () => {
  const { pool, ask, answered, alive } = poolOfSleepers();
  ask("running", 100);
  ask("waiting", 100);
  pool.close();
  await wait(1000);
  expect([answered, alive()]).toEqual([[], 0]);
});
