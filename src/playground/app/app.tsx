import type { ComponentChildren, JSX } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { messageOf } from "../../error.js";
import { fragmentFor } from "../link.js";
import { BLANK_WORK, TABS, type Work } from "../work.js";
import { type Desk, differences, firstWork } from "./desk.js";
import { useEngine } from "./engine.js";
import { EXAMPLES } from "./examples.js";
import { GraphPane } from "./graph.js";
import { type Notice, NoticeBar } from "./notice.js";
import type { PaneProps } from "./pane.js";
import { PracticeTab } from "./practice.js";
import { ResultTab } from "./result.js";
import { RunTab } from "./run.js";
import { SolveTab } from "./solve.js";
import { SourcePane } from "./source.js";
import { Choice } from "./widgets.js";
import { SAMPLE_PASS, YourPassTab } from "./your-pass.js";

const OWN = "This page's program";
const STATUS = {
  idle: "",
  busy: "",
  slow: "Still working…",
  stopped: "Stopped: what you see may be out of date.",
};

const NOT_KEPT = "This browser is not keeping your work. Share makes a link that holds it.";

/** What choosing it in the list of examples changes. */
function example(name: string): Partial<Work> {
  const { source, dialect, level, liveOut } = firstWork();
  const fields =
    name === OWN
      ? { source, dialect, level, liveOut }
      : { liveOut: "", input: "", initial: "", ...EXAMPLES[name] };
  return { passes: null, stage: null, chainStep: null, runStep: 0, ...fields };
}

export function App({ desk, message }: { desk: Desk; message?: string }): JSX.Element {
  const [{ work, mayRunCode }, setState] = useState({ work: desk.work, mayRunCode: desk.mayRunCode });
  const [pointed, point] = useState<number>();
  const [notice, setNotice] = useState<Notice | undefined>(message === undefined ? undefined : { message });
  const plugin = work.usesPlugin && mayRunCode ? (work.plugin ?? SAMPLE_PASS) : undefined;
  const { shown, activity, stop, restart } = useEngine({ work, plugin });
  const showDesk = (): void => setState({ work: desk.work, mayRunCode: desk.mayRunCode });

  function change(fields: Partial<Work>): void {
    desk.change(fields);
    showDesk();
    if (!desk.isKept) setNotice({ message: NOT_KEPT });
  }

  function allowCode(): void {
    desk.allowCode();
    showDesk();
  }

  useEffect(
    () =>
      addEventListener("storage", () => {
        desk.followOtherTabs();
        showDesk();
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
    ...(firstWork().source === EXAMPLES.Factorial.source ? [] : [OWN]),
  ];

  function open(name: string): void {
    const run = (): void => change(example(name));
    const withExample = (chosen: string): Work => ({ ...BLANK_WORK, ...example(chosen) });
    // What the page or the link came with can be had again, so replacing it loses nothing.
    const given = [BLANK_WORK, desk.original, firstWork(), ...examples.map(withExample)];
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
      action: { label: "Discard them", run: () => change(desk.original) },
    });
  const pane: PaneProps = { work, shown, change, pointed, point, copy };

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
        <Choice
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
        {desk.isShared && (
          <p class="notice">
            You are looking at a shared link. Your own work is kept.
            {differences(work, desk.original).length > 0 && (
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
        <Guard shown={shown}>
          <SourcePane {...pane} />
        </Guard>
        <section class="pane" id="work" aria-label="Views">
          <Tabs {...pane} />
          <div class="panel" role="tabpanel" aria-label={work.tab}>
            <Guard shown={shown}>
              {work.tab === "Result" && <ResultTab {...pane} />}
              {work.tab === "Solve" && <SolveTab {...pane} />}
              {work.tab === "Practice" && <PracticeTab {...pane} />}
              {work.tab === "Run" && <RunTab {...pane} />}
              {work.tab === "Your pass" && <YourPassTab {...pane} isRunning={plugin !== undefined} />}
            </Guard>
          </div>
        </section>
        <Guard shown={shown}>
          <GraphPane {...pane} />
        </Guard>
      </main>
    </>
  );
}

/** Keeps a reply that cannot be shown from taking the whole page with it. */
function Guard({ shown, children }: { shown: unknown; children: ComponentChildren }): ComponentChildren {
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
