import type { JSX } from "preact";
import { hidesTab, TABS } from "../work.js";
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

type TabProps = PaneProps & { isRunning: boolean };

function Tab({ isRunning, ...pane }: TabProps): JSX.Element {
  if (hidesTab(pane.work))
    return <p class="hint">This tab would give the exercise away. “Show the solution”, above, opens it.</p>;
  switch (pane.work.tab) {
    case "Result":
      return <ResultTab {...pane} />;
    case "Solve":
      return <SolveTab {...pane} />;
    case "Practice":
      return <PracticeTab {...pane} />;
    case "Run":
      return <RunTab {...pane} />;
    case "Your pass":
      return <YourPassTab {...pane} isRunning={isRunning} />;
  }
}

export function TabsPane(props: TabProps): JSX.Element {
  const { work, shown } = props;
  return (
    <section class="pane" id="work" aria-label="Views">
      <Tabs {...props} />
      <div class="panel" role="tabpanel" aria-label={work.tab}>
        <ErrorBoundary shown={shown}>
          <DimmedIfStale shown={shown}>
            <Tab {...props} />
          </DimmedIfStale>
        </ErrorBoundary>
      </div>
    </section>
  );
}
