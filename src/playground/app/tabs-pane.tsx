import type { JSX } from "preact";
import { TABS } from "../work.js";
import { ErrorBoundary } from "./error-boundary.js";
import type { PaneProps } from "./pane.js";
import { PracticeTab } from "./practice-tab.js";
import { ResultTab } from "./result-tab.js";
import { RunTab } from "./run-tab.js";
import { SolveTab } from "./solve-tab.js";
import { DimmedIfStale } from "./stale.js";
import { YourPassTab } from "./your-pass-tab.js";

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

export function TabsPane({ isRunning, ...pane }: PaneProps & { isRunning: boolean }): JSX.Element {
  const { work, shown } = pane;
  return (
    <section class="pane" id="work" aria-label="Views">
      <Tabs {...pane} />
      <div class="panel" role="tabpanel" aria-label={work.tab}>
        <ErrorBoundary shown={shown}>
          <DimmedIfStale shown={shown}>
            {work.tab === "Result" && <ResultTab {...pane} />}
            {work.tab === "Solve" && <SolveTab {...pane} />}
            {work.tab === "Practice" && <PracticeTab {...pane} />}
            {work.tab === "Run" && <RunTab {...pane} />}
            {work.tab === "Your pass" && <YourPassTab {...pane} isRunning={isRunning} />}
          </DimmedIfStale>
        </ErrorBoundary>
      </div>
    </section>
  );
}
