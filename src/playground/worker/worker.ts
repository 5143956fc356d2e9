import { messageOf } from "../../error.js";
import type { Views, WorkerReply, WorkerRequest } from "../views.js";
import { graphView, practiceView, solveView } from "./analysis-views.js";
import { menuView, passView, resultView, sourceView } from "./optimization-views.js";
import { runView } from "./run-view.js";
import { Session } from "./session.js";

// The page's policy already keeps this worker from the network. These would let a reader's code reach
// what other pages of the same origin have stored, or outlive the worker.
for (const name of [
  "indexedDB",
  "caches",
  "BroadcastChannel",
  "Worker",
  "navigator",
  "webkitRequestFileSystem",
  "webkitRequestFileSystemSync",
]) {
  for (let scope: object | null = self; scope !== null; scope = Object.getPrototypeOf(scope)) {
    Reflect.deleteProperty(scope, name);
  }
}

const VIEW_BUILDERS: { [Name in keyof Views]: (session: Session) => Views[Name] | Promise<Views[Name]> } = {
  source: sourceView,
  menu: menuView,
  result: resultView,
  graph: graphView,
  solve: solveView,
  practice: practiceView,
  run: runView,
  pass: passView,
};
const VIEW_OF_TAB = {
  Result: "result",
  Solve: "solve",
  Practice: "practice",
  Run: "run",
  "Your pass": "pass",
} as const;

let previous: Session | undefined;

self.addEventListener(
  "message",
  ({ ports: [port] }: MessageEvent) => {
    const reply = (message: WorkerReply): void => port.postMessage(message);
    port.onmessage = async ({ data }: MessageEvent<WorkerRequest>) => {
      const session = new Session(data, previous);
      previous = session;
      for (const name of ["menu", "source", VIEW_OF_TAB[data.work.tab], "graph"] as const) {
        try {
          reply({ [name]: await VIEW_BUILDERS[name](session) });
        } catch (error) {
          reply({ [name]: { error: messageOf(error) } });
        }
      }
      reply("done");
    };
  },
  { once: true },
);
