import { Fragment, type JSX } from "preact";
import { ifReady } from "../views.js";
import { blockColumn, columnFor, FittedTable } from "./fitted-table.js";
import type { PaneProps } from "./pane.js";
import { Summaries } from "./summaries.js";
import { Await, BlockRow, Groups, Scroller, Stepper } from "./widgets.js";

export const SIDES = ["in", "out"] as const;

export function SolveTab(pane: PaneProps): JSX.Element {
  const { work, shown, change, copy } = pane;
  return (
    <Await view={shown.solve}>
      {({ names, rows, groups, summaries, equations, chain, latex, markdown }) => {
        const last = chain.length - 1;
        const step = Math.min(work.chainStep ?? last, last);
        const hasSets = rows[0]?.gen !== undefined;
        // Sized for the solution, so that the columns stay in place from step to step.
        const columns = [
          blockColumn(rows),
          ...(hasSets ? (["gen", "kill"] as const) : []).map((set) =>
            columnFor(
              set,
              rows.map((row) => row[set] ?? ""),
            ),
          ),
          ...SIDES.map((side) =>
            columnFor(
              names[side],
              chain[last].map((row) => row[side].text),
            ),
          ),
        ];
        const text = `step ${step}${step === 0 ? ": bottom" : step === last ? ": the fixed point" : ` of ${last}`}`;
        return (
          <>
            <Stepper
              label="Step of the Kleene chain"
              step={step}
              last={last}
              text={text}
              onChange={(chainStep) => change({ chainStep })}
            />
            <Scroller label="The solution and the equations">
              <FittedTable id="chain" columns={columns}>
                <Groups groups={groups} rows={rows} columns={columns.length}>
                  {({ label, text, gen, kill }, index) => (
                    <BlockRow key={label} {...{ pane, index, label, text }}>
                      {hasSets && <td data-column="gen">{gen}</td>}
                      {hasSets && <td data-column="kill">{kill}</td>}
                      {SIDES.map((side) => {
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
              <Summaries {...summaries} />
              {groups.map(({ heading, start, end }, at) => (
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
              ))}
            </Scroller>
            <div class="controls footer">
              <button type="button" onClick={() => copy(latex, "LaTeX")}>
                Copy LaTeX
              </button>
              <button type="button" onClick={() => copy(markdown, "Markdown")}>
                Copy Markdown
              </button>
              <button
                type="button"
                disabled={!ifReady(shown.graph)}
                onClick={() => copy(ifReady(shown.graph)?.svg ?? "", "SVG")}
              >
                Copy SVG
              </button>
            </div>
          </>
        );
      }}
    </Await>
  );
}
