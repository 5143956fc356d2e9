import { Fragment, type JSX } from "preact";
import { CopyButtons } from "./copy-buttons.js";
import { blockColumn, columnFor, FittedTable } from "./fitted-table.js";
import type { PaneProps } from "./pane.js";
import { Summaries } from "./text-tables.js";
import { Await, BlockRow, Groups, Scroller, Stepper } from "./widgets.js";

export const SIDES = ["in", "out"] as const;

/** The steps toward the solution of the analysis, and its equations. */
export function Solution(pane: PaneProps): JSX.Element {
  const { work, shown, change } = pane;
  return (
    <Await view={shown.solve}>
      {({ names, rows, groups, summaries, equations, chain, worklists, latex, markdown }) => {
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
        const text = `${work.strategy === "round-robin" ? "round" : "step"} ${step}${step === 0 ? ": bottom" : step === last ? ": the fixed point" : ` of ${last}`}`;
        return (
          <>
            <Stepper
              label={work.strategy === "kleene" ? "Step of the Kleene chain" : "Step of the trace"}
              step={step}
              last={last}
              text={text}
              onChange={(chainStep) => change({ chainStep })}
            />
            <Scroller label="The solution and the equations">
              {worklists[step].map((line, at) => (
                <pre key={at} class="worklist">
                  {line}
                </pre>
              ))}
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
            <CopyButtons {...{ pane, latex, markdown }} />
          </>
        );
      }}
    </Await>
  );
}
