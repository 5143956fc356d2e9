import type { ComponentChildren, JSX } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { messageOf } from "../../error.js";
import { fragmentFor } from "../link.js";
import { BLANK_WORK, TABS, type Work } from "../work.js";
import { EXAMPLES } from "./examples.js";
import { GraphPane } from "./graph-pane.js";
import { type Notice, NoticeBar } from "./notice.js";
import type { PaneProps } from "./pane.js";
import { PracticeTab } from "./practice-tab.js";
import { ResultTab } from "./result-tab.js";
import { RunTab } from "./run-tab.js";
import { SolveTab } from "./solve-tab.js";
import { SourcePane } from "./source-pane.js";
import { differences, initialWork, type WorkStorage } from "./storage.js";
import { Dropdown } from "./widgets.js";
import { useWorker } from "./worker-client.js";
import { SAMPLE_PASS, YourPassTab } from "./your-pass-tab.js";

const OWN = "This page's program";
const STATUS = {
  idle: "",
  busy: "",
  slow: "Still working…",
  stopped: "Stopped: what you see may be out of date.",
};

const NOT_KEPT = "This browser is not keeping your work. Share makes a link that holds it.";

/** The fields that choosing this example changes. */
function example(name: string): Partial<Work> {
  const { source, dialect, level, liveOut } = initialWork();
  const fields =
    name === OWN
      ? { source, dialect, level, liveOut }
      : { liveOut: "", input: "", initial: "", choices: "", seed: "", call: "", ...EXAMPLES[name] };
  return { passes: null, stage: null, chainStep: null, runStep: 0, ...fields };
}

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
    try {
      await copy(`${location.href.split("#")[0]}#${await fragmentFor(work)}`, "link", true);
    } catch (error) {
      setNotice({ message: messageOf(error) });
    }
  }

  const examples = [
    ...Object.keys(EXAMPLES),
    ...(initialWork().source === EXAMPLES.Factorial.source ? [] : [OWN]),
  ];

  function open(name: string): void {
    const run = (): void => change(example(name));
    const withExample = (chosen: string): Work => ({ ...BLANK_WORK, ...example(chosen) });
    // Text that came with the page, the link or an example can be restored, so replacing it loses nothing.
    const given = [BLANK_WORK, storage.original, initialWork(), ...examples.map(withExample)];
    const losesWork = differences(work, { ...work, ...example(name) }).some((field) =>
      given.every((each) => differences(work, each).includes(field)),
    );
    if (!losesWork) run();
    else
      setNotice({ message: `“${name}” would replace what you wrote.`, action: { label: "Replace it", run } });
  }

  const resetLink = (): void =>
    setNotice({
      message: "Your edits to this link would be lost.",
      action: { label: "Discard them", run: () => change(storage.original) },
    });
  const pane: PaneProps = { work, shown, change, highlighted, highlight, copy };

  return (
    <>
      <header>
        <h1>
          whilec <span>playground</span>
        </h1>
        <p role="status">{STATUS[activity]}</p>
        {activity === "slow" && (
          <button type="button" onClick={stop}>
            Stop
          </button>
        )}
        {activity === "stopped" && (
          <button type="button" onClick={restart}>
            Run again
          </button>
        )}
        <Dropdown
          label="Examples"
          value=""
          options={[["", "choose…"], ...examples.map((name) => [name, name] as const)]}
          onChange={open}
        />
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
      <main data-tab={work.tab} aria-busy={activity === "busy" || activity === "slow"}>
        <ErrorBoundary shown={shown}>
          <SourcePane {...pane} />
        </ErrorBoundary>
        <section class="pane" id="work" aria-label="Views">
          <Tabs {...pane} />
          <div class="panel" role="tabpanel" aria-label={work.tab}>
            <ErrorBoundary shown={shown}>
              {work.tab === "Result" && <ResultTab {...pane} />}
              {work.tab === "Solve" && <SolveTab {...pane} />}
              {work.tab === "Practice" && <PracticeTab {...pane} />}
              {work.tab === "Run" && <RunTab {...pane} />}
              {work.tab === "Your pass" && <YourPassTab {...pane} isRunning={plugin !== undefined} />}
            </ErrorBoundary>
          </div>
        </section>
        <ErrorBoundary shown={shown}>
          <GraphPane {...pane} />
        </ErrorBoundary>
      </main>
    </>
  );
}

/** Keeps an error in rendering one reply from breaking the whole page. */
function ErrorBoundary({
  shown,
  children,
}: {
  shown: unknown;
  children: ComponentChildren;
}): ComponentChildren {
  const [error, reset] = useErrorBoundary();
  useEffect(reset, [shown]);
  return error ? <p class="failure">This cannot be shown.</p> : children;
}

function Tabs({ work, change }: PaneProps): JSX.Element {
  function move({ key, currentTarget }: KeyboardEvent): void {
    const at = TABS.indexOf(work.tab);
    const to = { ArrowLeft: at + TABS.length - 1, ArrowRight: at + 1, Home: 0, End: TABS.length - 1 }[key];
    if (to === undefined) return;
    change({ tab: TABS[to % TABS.length] });
    ((currentTarget as Element).children[to % TABS.length] as HTMLElement).focus();
  }
  return (
    <div class="bar" role="tablist" aria-label="Views" onKeyDown={move}>
      {TABS.map((tab) => (
        <button
          key={tab}
          type="button"
          role="tab"
          aria-selected={tab === work.tab}
          tabIndex={tab === work.tab ? 0 : -1}
          onClick={() => change({ tab })}
        >
          {tab}
        </button>
      ))}
    </div>
  );
}
