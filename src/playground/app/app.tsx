import type { ComponentChildren, JSX } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { fragmentFor } from "../link.js";
import { TABS, type Work } from "../work.js";
import { type Desk, firstWork, save } from "./desk.js";
import { useEngine } from "./engine.js";
import { EXAMPLES } from "./examples.js";
import { GraphPane } from "./graph.js";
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

export function App({ opened }: { opened: Desk }): JSX.Element {
  const [desk, setDesk] = useState(opened);
  const [pointed, point] = useState<number>();
  const [notice, setNotice] = useState<{ message?: string | undefined; text?: string }>({
    message: opened.notice,
  });
  const { work, mayRunCode } = desk;
  const plugin = work.usesPlugin && mayRunCode ? (work.plugin ?? SAMPLE_PASS) : undefined;
  const { shown, activity, stop, restart } = useEngine({ work, plugin });
  const change = (fields: Partial<Work>): void =>
    setDesk((old) => ({ ...old, work: { ...old.work, ...fields } }));

  useEffect(() => {
    if (desk !== opened && !save(desk))
      setNotice({ message: "This browser is not keeping your work. Share makes a link that holds it." });
  }, [desk]);

  async function copy(text: string, what: string, isAlwaysShown = false): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setNotice({ message: `The ${what} is copied.`, ...(isAlwaysShown && { text }) });
    } catch {
      setNotice({ message: `Copy the ${what} from here:`, text });
    }
  }

  const share = async (): Promise<void> =>
    copy(`${location.href.split("#")[0]}#${await fragmentFor(work)}`, "link", true);
  const open = (name: string): void => {
    const { source, dialect, level, liveOut } = firstWork();
    const example =
      name === OWN
        ? { source, dialect, level, liveOut }
        : { liveOut: "", input: "", initial: "", ...EXAMPLES[name] };
    change({ passes: null, stage: null, chainStep: null, runStep: 0, ...example });
  };
  const pane: PaneProps = { work, shown, change, pointed, point, copy };
  const examples = [
    ...Object.keys(EXAMPLES),
    ...(firstWork().source === EXAMPLES.Factorial.source ? [] : [OWN]),
  ];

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
            <button type="button" onClick={() => location.assign("#")}>
              Back to my work
            </button>
          </p>
        )}
        {work.usesPlugin && !mayRunCode && (
          <p class="notice">
            This link holds code, which has not run. You can read it under “Your pass”.
            <button type="button" onClick={() => setDesk({ ...desk, mayRunCode: true })}>
              Run the code
            </button>
          </p>
        )}
        {notice.message && (
          <p class="notice">
            {notice.message}
            {notice.text && (
              <textarea
                readOnly
                rows={1}
                aria-label="Text to copy"
                value={notice.text}
                onFocus={({ currentTarget }) => currentTarget.select()}
              />
            )}
            <button type="button" onClick={() => setNotice({})}>
              Close
            </button>
          </p>
        )}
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
