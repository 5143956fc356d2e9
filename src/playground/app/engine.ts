import { useEffect, useMemo, useState } from "preact/hooks";
import type { Reply, Request, Shown } from "../views.js";

/** Work that has taken this long gives way to a newer request, and can be stopped by hand. */
const PATIENCE = 1000;
/** Typing comes in bursts. */
const PAUSE = 60;

export type Activity = "idle" | "busy" | "slow" | "stopped";

/** Runs one request at a time in a worker, and only ever the latest. */
class Engine {
  private readonly url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  private running: { readonly worker: Worker; readonly port: MessagePort } | undefined;
  private waiting: Request | undefined;
  private activity: Activity = "idle";
  private timer: ReturnType<typeof setTimeout> | undefined;
  private plugin: string | undefined;

  constructor(
    private readonly onViews: (views: Shown) => void,
    private readonly onActivity: (activity: Activity) => void,
  ) {}

  ask(request: Request): void {
    if (this.activity === "busy") {
      this.waiting = request;
      return;
    }
    // Code that was run may have left anything behind in its worker.
    if (this.activity === "slow" || (this.plugin !== undefined && this.plugin !== request.plugin)) this.end();
    this.plugin = request.plugin;
    this.waiting = undefined;
    this.running ??= this.start();
    this.running.port.postMessage(request);
    this.become("busy");
    this.timer = setTimeout(() => this.moveOn("slow"), PATIENCE);
  }

  stop(): void {
    this.end();
    this.waiting = undefined;
    this.become("stopped");
  }

  private start(): NonNullable<Engine["running"]> {
    const worker = new Worker(this.url);
    const { port1: port, port2 } = new MessageChannel();
    worker.postMessage(null, [port2]);
    port.onmessage = ({ data }: MessageEvent<Reply>) =>
      data === "done" ? this.moveOn("idle") : this.onViews(data);
    return { worker, port };
  }

  private moveOn(activity: Activity): void {
    this.become(activity);
    if (this.waiting) this.ask(this.waiting);
  }

  private become(activity: Activity): void {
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

export function useEngine({ work, plugin }: Request): {
  shown: Shown;
  activity: Activity;
  stop(): void;
  restart(): void;
} {
  const [shown, setShown] = useState<Shown>({});
  const [activity, setActivity] = useState<Activity>("busy");
  const engine = useMemo(
    () => new Engine((views) => setShown((old) => ({ ...old, ...views })), setActivity),
    [],
  );
  // Stepping through a chain or a run needs nothing new.
  const key = useMemo(
    () => JSON.stringify([{ ...work, chainStep: 0, runStep: 0, showsDiff: false }, plugin]),
    [work, plugin],
  );
  useEffect(() => {
    setActivity((old) => (old === "slow" ? old : "busy"));
    const timer = setTimeout(() => engine.ask({ work, plugin }), PAUSE);
    return () => clearTimeout(timer);
  }, [key]);
  return { shown, activity, stop: () => engine.stop(), restart: () => engine.ask({ work, plugin }) };
}
