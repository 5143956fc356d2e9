import { messageOf } from "../../error.js";
import { ifReady, type ReceivedViews, type Views, type WorkerReply, type WorkerRequest } from "../views.js";
import { hidesTab, topicShownBy } from "../work.js";
import { graphView, practiceView, solveView, tablesView } from "./analysis-views.js";
import { captureConsole, forgetUncachedLines, loggedLines } from "./console.js";
import { menuView, passView, resultView } from "./optimization-views.js";
import { inPageTerms } from "./page-wording.js";
import { codeLineOf } from "./reader-code.js";
import { runView } from "./run-view.js";
import { Session } from "./session.js";
import { liveOutView, sourceView, syntaxView } from "./source-views.js";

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

// An error may arise deep in the library, and the reader's line must still be in its stack trace.
Error.stackTraceLimit = 200;

const VIEW_BUILDERS: { [Name in keyof Views]: (session: Session) => Views[Name] | Promise<Views[Name]> } = {
  syntax: syntaxView,
  source: sourceView,
  liveOut: liveOutView,
  menu: menuView,
  result: resultView,
  graph: graphView,
  solve: solveView,
  tables: tablesView,
  practice: practiceView,
  run: runView,
  pass: passView,
  console: () => ({ lines: loggedLines() }),
};
const VIEW_OF_TAB = {
  Result: "result",
  Solve: "solve",
  Practice: "practice",
  Run: "run",
  "Your pass": "pass",
} as const;

let previous: Session | undefined;

async function build(name: keyof Views, session: Session): Promise<ReceivedViews> {
  try {
    return { [name]: await VIEW_BUILDERS[name](session) };
  } catch (error) {
    const isSyntaxError = session.syntaxError !== undefined && error === session.syntaxError;
    return { [name]: { error: inPageTerms(messageOf(error)), codeLine: codeLineOf(error), isSyntaxError } };
  }
}

async function answer(request: WorkerRequest, reply: (message: WorkerReply) => void): Promise<void> {
  const { work, lastGoodSource } = request;
  let session = new Session(request, previous);
  const { syntax } = await build("syntax", session);
  reply({ syntax });
  if (ifReady(syntax)?.problem && lastGoodSource !== undefined)
    session = new Session({ ...request, work: { ...work, source: lastGoodSource } }, previous);
  previous = session;
  forgetUncachedLines();
  const tab = hidesTab(work) ? [] : [topicShownBy(work) ? ("tables" as const) : VIEW_OF_TAB[work.tab]];
  for (const name of ["menu", "liveOut", "source", ...tab, "graph", "console"] as const)
    reply(await build(name, session));
  reply("done");
}

self.addEventListener(
  "message",
  ({ ports: [port] }: MessageEvent) => {
    const reply = (message: WorkerReply): void => port.postMessage(message);
    captureConsole(() => reply({ console: { lines: loggedLines() } }));
    port.onmessage = ({ data }: MessageEvent<WorkerRequest>) => answer(data, reply);
  },
  { once: true },
);
