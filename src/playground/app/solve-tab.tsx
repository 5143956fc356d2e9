import { Fragment, type JSX } from "preact";
import type { Strategy } from "../../dataflow/steps.js";
import type { ViewName } from "../../report/views/names.js";
import { CopyButtons } from "./copy-buttons.js";
import type { PaneProps } from "./pane.js";
import { Solution } from "./solution.js";
import { TableOfTexts } from "./text-tables.js";
import { Await, Dropdown, Scroller } from "./widgets.js";

const TOPIC_TITLES: Readonly<Record<ViewName, string>> = {
  flow: "init, final and flow",
  chains: "ud and du chains",
  ssa: "SSA and dominators",
  interference: "interference graph",
};
const STRATEGY_TITLES: Readonly<Record<Strategy, string>> = {
  kleene: "Kleene chain",
  "round-robin": "round-robin",
  worklist: "worklist",
};

export function SolveTab(pane: PaneProps): JSX.Element {
  const { work, change } = pane;
  return (
    <>
      <div class="controls">
        <Dropdown
          label="Topic"
          value={work.topic ?? ""}
          options={[["", "dataflow equations"], ...Object.entries(TOPIC_TITLES)]}
          onChange={(topic) => change({ topic: topic === "" ? null : (topic as ViewName) })}
        />
        {work.topic === null && (
          <Dropdown
            label="Strategy"
            value={work.strategy}
            options={Object.entries(STRATEGY_TITLES)}
            onChange={(strategy) => change({ strategy: strategy as Strategy, chainStep: null })}
          />
        )}
      </div>
      {work.topic === null ? <Solution {...pane} /> : <TopicTables {...pane} />}
    </>
  );
}

function TopicTables(pane: PaneProps): JSX.Element {
  return (
    <Await view={pane.shown.tables}>
      {({ graphs, latex, markdown }) => (
        <>
          <Scroller label="The tables">
            {graphs.map(({ heading, tables }, graph) => (
              <Fragment key={graph}>
                {heading !== undefined && <h3 class="graph-heading">{heading}</h3>}
                {tables.map(({ title, ...table }, at) => (
                  <Fragment key={at}>
                    <h3>{title}</h3>
                    <TableOfTexts id={`table-${graph}-${at}`} pane={pane} {...table} />
                  </Fragment>
                ))}
              </Fragment>
            ))}
          </Scroller>
          <CopyButtons {...{ pane, latex, markdown }} />
        </>
      )}
    </Await>
  );
}
