import type { Question, QuestionReply, Questions } from "../questions.js";
import type { PoolWorker } from "./worker-process.js";

// A new worker takes several times as long as one that has warmed up. So it is worth waiting a while for a busy
// worker, and letting one finish a job that nobody wants any more.
const WAIT_MS = 1000;
const FINISH_UNWANTED_MS = 2000;
const TIME_LIMIT_MS = 60_000;
const MOST_WORKERS = 3;

interface PoolJob {
  readonly question: Question;
  readonly signal: AbortSignal;
  settle(reply: QuestionReply | undefined): void;
}

interface RunningJob {
  readonly job: PoolJob;
  readonly worker: PoolWorker;
  readonly timers: NodeJS.Timeout[];
  /** The last of the times above that it has passed, or 0. */
  age: number;
}

interface IdleWorker {
  readonly worker: PoolWorker;
  /** What it has in its cache. */
  readonly text: string;
  readonly timer: NodeJS.Timeout;
}

/** Runs jobs on a few workers, the newest job first. As long as jobs are quick, one worker does them all. */
export class WorkerPool {
  private waiting: PoolJob[] = [];
  private running: RunningJob[] = [];
  private idle: IdleWorker[] = [];

  constructor(
    private readonly startWorker: () => PoolWorker,
    /** How long a worker with nothing to do may hold on to its memory. */
    private readonly idleMilliseconds: number,
  ) {}

  /** Gives undefined if `signal` aborts first, or the pool is closed. */
  ask<Name extends keyof Questions>(
    question: Question<Name>,
    signal: AbortSignal,
  ): Promise<QuestionReply<Name> | undefined> {
    if (signal.aborted) return Promise.resolve(undefined);
    return new Promise((settle) => {
      signal.addEventListener("abort", () => {
        settle(undefined);
        this.schedule();
      });
      this.waiting.push({ question, signal, settle } as PoolJob);
      this.schedule();
    });
  }

  close(): void {
    for (const job of this.waiting.splice(0)) job.settle(undefined);
    for (const run of this.running) this.stop(run, undefined);
    for (const idle of this.idle) this.wake(idle).kill();
  }

  private schedule(): void {
    for (const run of this.running) {
      if (run.job.signal.aborted && run.age >= FINISH_UNWANTED_MS) this.stop(run, undefined);
      else if (run.age >= TIME_LIMIT_MS)
        this.stop(run, { kind: "failure", message: `it took longer than ${TIME_LIMIT_MS / 1000} seconds` });
    }
    this.waiting = this.waiting.filter(({ signal }) => !signal.aborted);
    while (this.waiting.length > 0) {
      const worker = this.workerFor(this.waiting[this.waiting.length - 1]);
      if (worker === undefined) return;
      this.start(this.waiting.pop() as PoolJob, worker);
    }
  }

  /** Undefined if the job should wait. */
  private workerFor({ question }: PoolJob): PoolWorker | undefined {
    const { running } = this;
    const alive = this.idle.filter(({ worker }) => !worker.hasEnded);
    const idle = alive.find(({ text }) => text === question.text) ?? alive.at(-1);
    if (idle) return this.wake(idle);
    const areAllSlow = running.every(({ age }) => age >= WAIT_MS);
    return areAllSlow && running.length < MOST_WORKERS ? this.startWorker() : undefined;
  }

  private start(job: PoolJob, worker: PoolWorker): void {
    const timers = [WAIT_MS, FINISH_UNWANTED_MS, TIME_LIMIT_MS].map((age) =>
      setTimeout(() => {
        run.age = age;
        this.schedule();
      }, age),
    );
    const run: RunningJob = { job, worker, timers, age: 0 };
    this.running = [...this.running, run];
    void worker.ask(job.question).then((reply) => {
      // A worker that was killed replies too.
      if (!this.running.includes(run)) return;
      this.end(run, reply);
      const timer = setTimeout(() => this.wake(idle).kill(), this.idleMilliseconds);
      const idle: IdleWorker = { worker, text: job.question.text, timer };
      this.idle.push(idle);
      this.schedule();
    });
  }

  private stop(run: RunningJob, reply: QuestionReply | undefined): void {
    run.worker.kill();
    this.end(run, reply);
  }

  private end(run: RunningJob, reply: QuestionReply | undefined): void {
    this.running = this.running.filter((other) => other !== run);
    for (const timer of run.timers) clearTimeout(timer);
    run.job.settle(reply);
  }

  private wake(idle: IdleWorker): PoolWorker {
    this.idle = this.idle.filter((other) => other !== idle);
    clearTimeout(idle.timer);
    return idle.worker;
  }
}
