import { useEffect, useMemo, useState } from "preact/hooks";
import { ifReady, type ReceivedViews, type WorkerReply, type WorkerRequest } from "../views.js";

/** After this long, a newer request replaces the running one, and the reader can stop it. */
const SLOW_AFTER_MS = 1000;
/** A request waits this long, so that a burst of typing makes only one. */
const DEBOUNCE_MS = 60;

export type Activity = "idle" | "busy" | "slow" | "stopped";

/** Runs one request at a time in a worker, and only ever the latest. */
class WorkerClient {
  private readonly url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  private running: { readonly worker: Worker; readonly port: MessagePort } | undefined;
  private waiting: WorkerRequest | undefined;
  private activity: Activity = "idle";
  private timer: ReturnType<typeof setTimeout> | undefined;
  private plugin: string | undefined;
  /** Kept here, since a worker may be replaced. */
  private lastGoodSource: string | undefined;

  constructor(
    private readonly onViews: (views: ReceivedViews) => void,
    private readonly onActivity: (activity: Activity) => void,
  ) {}

  ask(request: WorkerRequest): void {
    if (this.activity === "busy") {
      this.waiting = request;
      return;
    }
    // A plugin may have changed anything in its worker, so a different plugin gets a new one.
    if (this.activity === "slow" || (this.plugin !== undefined && this.plugin !== request.plugin)) this.end();
    this.plugin = request.plugin;
    this.waiting = undefined;
    // What an earlier worker logged is not from this code.
    if (this.running === undefined) this.onViews({ console: { lines: [] } });
    this.running ??= this.start();
    this.running.port.postMessage({ ...request, lastGoodSource: this.lastGoodSource });
    this.changeActivity("busy");
    this.timer = setTimeout(() => this.startNext("slow"), SLOW_AFTER_MS);
  }

  stop(): void {
    this.end();
    this.waiting = undefined;
    this.changeActivity("stopped");
  }

  private start(): NonNullable<WorkerClient["running"]> {
    const worker = new Worker(this.url);
    const { port1: port, port2 } = new MessageChannel();
    worker.postMessage(null, [port2]);
    port.onmessage = ({ data }: MessageEvent<WorkerReply>) =>
      data === "done" ? this.startNext("idle") : this.receive(data);
    return { worker, port };
  }

  private receive(views: ReceivedViews): void {
    const syntax = ifReady(views.syntax);
    if (syntax && !syntax.problem) this.lastGoodSource = syntax.text;
    this.onViews(views);
  }

  private startNext(activity: Activity): void {
    this.changeActivity(activity);
    if (this.waiting) this.ask(this.waiting);
  }

  private changeActivity(activity: Activity): void {
    clearTimeout(this.timer);
    this.activity = activity;
    this.onActivity(activity);
  }

  private end(): void {
    this.running?.port.close();
    this.running?.worker.terminate();
    this.running = undefined;
  }
}

export function useWorker({ work, plugin }: WorkerRequest): {
  shown: ReceivedViews;
  activity: Activity;
  stop(): void;
  restart(): void;
} {
  const [shown, setShown] = useState<ReceivedViews>({});
  const [activity, setActivity] = useState<Activity>("busy");
  const client = useMemo(
    () => new WorkerClient((views) => setShown((old) => ({ ...old, ...views })), setActivity),
    [],
  );
  // These fields only select from views that the page already has, so changing them sends no request.
  const key = useMemo(
    () => JSON.stringify([{ ...work, chainStep: 0, runStep: 0, showsDiff: false }, plugin]),
    [work, plugin],
  );
  useEffect(() => {
    setActivity((old) => (old === "slow" ? old : "busy"));
    const timer = setTimeout(() => client.ask({ work, plugin }), DEBOUNCE_MS);
    return () => clearTimeout(timer);
  }, [key]);
  return { shown, activity, stop: () => client.stop(), restart: () => client.ask({ work, plugin }) };
}
