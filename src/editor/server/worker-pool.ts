import type { Question, Reply } from "../questions.js";
import type { Worker } from "./worker-process.js";

/** A job counts as slow after this long, and others no longer wait for it. */
const SLOW_AFTER_MS = 300;
/** A job that nobody wants may run for this long in all, since a new worker takes a while to get up to speed. */
const GRACE_MS = 2000;
const TIME_LIMIT_MS = 60_000;
const MOST_RUNNING = 4;
const MOST_IDLE = 2;

interface Job {
  readonly question: Question;
  readonly signal: AbortSignal;
  readonly settle: (reply: Reply | undefined) => void;
  /** It had to make room once, so it takes no other job's place. */
  wasInterrupted: boolean;
}

interface Run {
  readonly job: Job;
  readonly worker: Worker;
  readonly timers: NodeJS.Timeout[];
  isSlow: boolean;
  isPastGrace: boolean;
}

/** Runs jobs on workers, the newest first, so that no slow job holds up a later one. As long as jobs are quick, one worker does them all. */
export class WorkerPool {
  /** These three have their newest entry last. */
  private waiting: Job[] = [];
  private readonly running: Run[] = [];
  private idle: Worker[] = [];

  constructor(private readonly startWorker: () => Worker) {}

  /** Gives undefined if `signal` aborts first, or the pool is closed. */
  ask(question: Question, signal: AbortSignal): Promise<Reply | undefined> {
    if (signal.aborted) return Promise.resolve(undefined);
    return new Promise((settle) => {
      signal.addEventListener("abort", () => {
        settle(undefined);
        this.schedule();
      });
      this.waiting.push({ question, signal, settle, wasInterrupted: false });
      this.schedule();
    });
  }

  close(): void {
    for (const job of this.waiting.splice(0)) job.settle(undefined);
    for (const run of [...this.running]) this.kill(run).settle(undefined);
    for (const worker of this.idle.splice(0)) worker.kill();
  }

  private schedule(): void {
    const { running } = this;
    for (const run of running.filter(({ job, isPastGrace }) => job.signal.aborted && isPastGrace))
      this.kill(run);
    this.waiting = this.waiting.filter(({ signal }) => !signal.aborted);
    this.idle = this.idle.filter(({ hasEnded }) => !hasEnded);

    // A quick job will soon leave its worker free, with a cache that the next job can use.
    const job = this.waiting.at(-1);
    if (job === undefined || running.some(({ isSlow }) => !isSlow)) return;
    if (running.length === MOST_RUNNING && job.wasInterrupted) return;
    this.waiting.pop();
    if (running.length === MOST_RUNNING) this.makeRoom();
    this.start(job);
  }

  /** Stops a job that nobody wants, or else the one with the least work to lose, which starts again when there is room. */
  private makeRoom(): void {
    const { running } = this;
    const job = this.kill(running.find((run) => run.job.signal.aborted) ?? running[running.length - 1]);
    job.wasInterrupted = true;
    this.waiting.unshift(job);
  }

  private start(job: Job): void {
    const worker = this.idle.pop() ?? this.startWorker();
    const run: Run = { job, worker, timers: [], isSlow: false, isPastGrace: false };
    const after = (milliseconds: number, action: () => unknown): void => {
      const actAndSchedule = (): void => {
        action();
        this.schedule();
      };
      run.timers.push(setTimeout(actAndSchedule, milliseconds));
    };
    after(SLOW_AFTER_MS, () => (run.isSlow = true));
    after(GRACE_MS, () => (run.isPastGrace = true));
    after(TIME_LIMIT_MS, () =>
      this.kill(run).settle({
        kind: "failure",
        message: `it took longer than ${TIME_LIMIT_MS / 1000} seconds`,
      }),
    );
    this.running.push(run);
    void worker.ask(job.question).then((reply) => this.finish(run, reply));
  }

  private finish(run: Run, reply: Reply): void {
    // A worker that was killed replies too.
    if (!this.running.includes(run)) return;
    this.remove(run);
    run.job.settle(reply);
    if (this.idle.push(run.worker) > MOST_IDLE) this.idle.shift()?.kill();
    this.schedule();
  }

  private kill(run: Run): Job {
    this.remove(run);
    run.worker.kill();
    return run.job;
  }

  private remove(run: Run): void {
    this.running.splice(this.running.indexOf(run), 1);
    for (const timer of run.timers) clearTimeout(timer);
  }
}
