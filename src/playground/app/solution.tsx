import { Fragment, type JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Strategy } from "../../dataflow/steps.js";
import { BLOCK_SIDES } from "../../report/solved.js";
import type { Views } from "../views.js";
import { CopyButtons } from "./copy-buttons.js";
import { blockColumn, type Column, columnFor, FittedTable } from "./fitted-table.js";
import type { PaneProps } from "./pane.js";
import { Summaries } from "./text-tables.js";
import { Await, BlockRow, Groups, Scroller, Stepper } from "./widgets.js";

interface SolutionProps {
  readonly pane: PaneProps;
  readonly view: Views["solve"];
}

function captionOf(strategy: Strategy, step: number, last: number): string {
  const name = `${strategy === "round-robin" ? "round" : "step"} ${step}`;
  if (step === 0) return `${name}: bottom`;
  return step === last ? `${name}: the fixed point` : `${name} of ${last}`;
}

/** Empty for an analysis that has neither. */
const genAndKillOf = ({ rows }: Views["solve"]): readonly ("gen" | "kill")[] =>
  rows[0]?.gen === undefined ? [] : ["gen", "kill"];

/** Sized for the solution, so that the columns stay in place from step to step. */
function columnsOf(view: Views["solve"]): Column[] {
  const { names, rows, chain } = view;
  const solution = chain[chain.length - 1];
  return [
    blockColumn(rows),
    ...genAndKillOf(view).map((set) =>
      columnFor(
        set,
        rows.map((row) => row[set] ?? ""),
      ),
    ),
    ...BLOCK_SIDES.map((side) =>
      columnFor(
        names[side],
        solution.map((row) => row[side].text),
      ),
    ),
  ];
}

function StepTable({ pane, view, step }: SolutionProps & { step: number }): JSX.Element {
  const { names, rows, groups, chain, worklists } = view;
  const columns = columnsOf(view);
  const visited = new Set(worklists[step].map((state) => state.visited));
  return (
    <FittedTable id="chain" columns={columns}>
      <Groups groups={groups} rows={rows} columns={columns.length}>
        {({ label, text, ...sets }, index) => (
          <BlockRow key={label} {...{ pane, index, label, text }} isVisited={visited.has(index)}>
            {genAndKillOf(view).map((set) => (
              <td key={set} data-column={set}>
                {sets[set]}
              </td>
            ))}
            {BLOCK_SIDES.map((side) => {
              const cell = chain[step][index][side];
              return (
                <td key={side} class="fact" data-column={names[side]}>
                  {cell.isChanged ? <mark>{cell.text}</mark> : cell.text}
                </td>
              );
            })}
          </BlockRow>
        )}
      </Groups>
    </FittedTable>
  );
}

function Equations({ pane, view: { groups, equations } }: SolutionProps): JSX.Element[] {
  return groups.map(({ heading, start, end }, at) => (
    <Fragment key={at}>
      <h3>{heading === undefined ? "Equations" : `Equations: ${heading}`}</h3>
      {equations.slice(start, end).map((pair, index) => (
        <pre
          key={index}
          class={pane.highlighted === start + index ? "equations current" : "equations"}
          onPointerMove={() => pane.highlight(start + index)}
        >
          {pair.join("\n")}
        </pre>
      ))}
    </Fragment>
  ));
}

/** When the reader takes a step, points at the block that it visits and scrolls to its row. */
function useVisitInView(pane: PaneProps, visited: number | undefined): void {
  const step = pane.work.chainStep;
  const shownStep = useRef(step);
  useEffect(() => {
    if (step === shownStep.current) return;
    shownStep.current = step;
    pane.highlight(visited);
    document.querySelector("#chain [aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [step]);
}

function Steps({ pane, view }: SolutionProps): JSX.Element {
  const { strategy, chainStep } = pane.work;
  const { groups, summaries, chain, latex, markdown } = view;
  const last = chain.length - 1;
  const step = Math.min(chainStep ?? last, last);
  const worklists = view.worklists[step];
  useVisitInView(pane, worklists[0]?.visited);
  return (
    <>
      <div class="trace">
        <Stepper
          label={strategy === "kleene" ? "Step of the Kleene chain" : "Step of the trace"}
          step={step}
          last={last}
          text={captionOf(strategy, step, last)}
          onChange={(to) => pane.change({ chainStep: to })}
        />
        {worklists.length > 0 && (
          <Scroller label="The worklist">
            <pre class="worklist">{worklists.map(({ text }) => text).join("\n")}</pre>
          </Scroller>
        )}
      </div>
      <Scroller label="The solution and the equations">
        {groups.length > 1 && (
          <p class="hint">Each procedure is solved on its own, and a step advances all that are not done.</p>
        )}
        <StepTable {...{ pane, view, step }} />
        <Summaries {...summaries} />
        <Equations {...{ pane, view }} />
      </Scroller>
      <CopyButtons {...{ pane, latex, markdown }} />
    </>
  );
}

/** The steps toward the solution of the analysis, and its equations. */
export function Solution(pane: PaneProps): JSX.Element {
  return <Await view={pane.shown.solve}>{(view) => <Steps {...{ pane, view }} />}</Await>;
}
