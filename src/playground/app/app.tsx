import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../error.js";
import { fragmentFor } from "../link.js";
import { UNSOLVED_EXERCISE, type Work } from "../work.js";
import { ErrorBoundary } from "./error-boundary.js";
import { ExampleMenu } from "./example-menu.js";
import { GraphPane } from "./graph-pane.js";
import { HelpButton } from "./help.js";
import { type Notice, NoticeBar } from "./notice.js";
import type { PaneProps } from "./pane.js";
import { SourcePane } from "./source-pane.js";
import { SplitPanes } from "./split-panes.js";
import { differences, type WorkStorage } from "./storage.js";
import { TabsPane } from "./tabs-pane.js";
import { Task } from "./task.js";
import { useWorker } from "./worker-client.js";
import { SAMPLE_PASS } from "./your-pass-tab.js";

const STATUS = {
  idle: "",
  busy: "",
  slow: "Still working…",
  stopped: "Stopped: what you see may be out of date.",
};

const NOT_KEPT = "This browser is not keeping your work. Share makes a link that holds it.";

export function App({ storage, message }: { storage: WorkStorage; message?: string }): JSX.Element {
  const [{ work, mayRunCode }, setState] = useState({ work: storage.work, mayRunCode: storage.mayRunCode });
  const [highlighted, highlight] = useState<number>();
  const [notice, setNotice] = useState<Notice | undefined>(message === undefined ? undefined : { message });
  const plugin = work.usesPlugin && mayRunCode ? (work.plugin ?? SAMPLE_PASS) : undefined;
  const { shown, activity, stop, restart } = useWorker({ work, plugin });
  const showStoredWork = (): void => setState({ work: storage.work, mayRunCode: storage.mayRunCode });

  function change(fields: Partial<Work>): void {
    storage.change(fields);
    showStoredWork();
    if (!storage.isKept) setNotice({ message: NOT_KEPT });
  }

  function allowCode(): void {
    storage.allowCode();
    showStoredWork();
  }

  useEffect(
    () =>
      addEventListener("storage", () => {
        storage.followOtherTabs();
        showStoredWork();
      }),
    [],
  );

  async function copy(text: string, what: string, isAlwaysShown = false): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setNotice({ message: `The ${what} is copied.`, ...(isAlwaysShown && { text }) });
    } catch {
      setNotice({ message: `Copy the ${what} from here:`, text });
    }
  }

  async function share(): Promise<void> {
    // Whoever gets the link has not asked for the solution.
    const shared = work.exercise ? { ...work, ...UNSOLVED_EXERCISE } : work;
    try {
      await copy(`${location.href.split("#")[0]}#${await fragmentFor(shared)}`, "link", true);
    } catch (error) {
      setNotice({ message: messageOf(error) });
    }
  }

  const resetLink = (): void =>
    setNotice({
      message: "Your edits to this link would be lost.",
      action: { label: "Discard them", run: () => change(storage.original) },
    });
  const pane: PaneProps = { work, shown, change, highlighted, highlight, copy, notify: setNotice };

  return (
    <>
      <header>
        <h1>
          whilec <span>playground</span>
        </h1>
        <p role="status">{STATUS[activity]}</p>
        {activity === "slow" && (
          <button type="button" class="activity" onClick={stop}>
            Stop
          </button>
        )}
        {activity === "stopped" && (
          <button type="button" class="activity" onClick={restart}>
            Run again
          </button>
        )}
        {!work.exercise && <ExampleMenu {...pane} original={storage.original} />}
        <HelpButton topic={work.tab === "Your pass" ? "Pass API" : "Syntax"} />
        <button type="button" class="primary" onClick={share}>
          Share
        </button>
      </header>
      <aside aria-label="Messages" aria-live="polite">
        {storage.isShared && (
          <p class="notice">
            You are looking at a shared link. Your own work is kept.
            {differences(work, storage.original).length > 0 && (
              <button type="button" onClick={resetLink}>
                Reset the link
              </button>
            )}
            <button type="button" onClick={() => location.assign("#")}>
              Back to my work
            </button>
          </p>
        )}
        {work.usesPlugin && !mayRunCode && (
          <p class="notice">
            This link holds code, which has not run. You can read it under “Your pass”.
            <button type="button" onClick={allowCode}>
              Run the code
            </button>
          </p>
        )}
        {notice && <NoticeBar notice={notice} close={() => setNotice(undefined)} />}
      </aside>
      <Task {...pane} />
      <SplitPanes
        tab={work.tab}
        isExercise={work.exercise !== null}
        isBusy={activity === "busy" || activity === "slow"}
      >
        <ErrorBoundary shown={shown}>
          <SourcePane {...pane} />
        </ErrorBoundary>
        <TabsPane {...pane} isRunning={plugin !== undefined} />
        <ErrorBoundary shown={shown}>
          <GraphPane {...pane} />
        </ErrorBoundary>
      </SplitPanes>
    </>
  );
}
