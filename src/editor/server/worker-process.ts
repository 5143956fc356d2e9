import { type ChildProcess, fork } from "node:child_process";
import { join } from "node:path";
import type { Question, QuestionReply, WorkerSettings } from "../questions.js";

const SCRIPT = join(import.meta.dirname, "lsp-worker.cjs");
const STANDARD_ERROR = 2;

/** What a pool needs of a worker. */
export interface PoolWorker {
  readonly hasEnded: boolean;
  /** One question at a time. If the worker ends first, the reply is a failure. */
  ask(question: Question): Promise<QuestionReply>;
  kill(): void;
}

/**
 * A process and not a thread, since it runs plugins: what they print must not get into the protocol on standard
 * output, and a crash or an exhausted heap must not take the server along.
 */
export class WorkerProcess implements PoolWorker {
  hasEnded = false;
  private readonly child: ChildProcess;
  private onReply: ((reply: QuestionReply) => void) | undefined;

  constructor(settings: WorkerSettings) {
    this.child = fork(SCRIPT, [JSON.stringify(settings)], {
      cwd: settings.folder,
      execArgv: [],
      stdio: ["ignore", STANDARD_ERROR, STANDARD_ERROR, "ipc"],
    });
    this.child.on("message", (reply: QuestionReply) => this.onReply?.(reply));
    this.child.on("error", ({ message }) => this.end(message));
    this.child.on("exit", (code, signal) =>
      this.end(`its process ended with ${signal ?? `exit code ${code}`}`),
    );
  }

  ask(question: Question): Promise<QuestionReply> {
    return new Promise((resolve) => {
      this.onReply = resolve;
      this.child.send(question);
    });
  }

  kill(): void {
    this.child.kill("SIGKILL");
  }

  private end(message: string): void {
    this.hasEnded = true;
    this.onReply?.({ kind: "failure", message });
  }
}
