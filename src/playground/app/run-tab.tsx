import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { describeStep } from "../../report/run-trace.js";
import { compareRows, variableOf } from "../state-rows.js";
import type { Views } from "../views.js";
import type { PaneProps } from "./pane.js";
import { Await, Columns, Field, ifReady, Scroller, Stepper } from "./widgets.js";

const LINES_SHOWN = 200;

function RunState({ run, pane }: { run: Views["run"]; pane: PaneProps }): JSX.Element {
  const { rows, start, steps, output, ending, liveAtEnd } = run;
  const step = Math.min(pane.work.runStep ?? Infinity, steps.length);
  const [done, next] = [steps[step - 1], steps[step]] as (Views["run"]["steps"][number] | undefined)[];
  const state = new Map(start);
  for (const { changes } of steps.slice(0, step))
    for (const { name, value } of changes) state.set(name, value);
  const live = next ? rows[next.block].live : liveAtEnd;
  const isLive = (row: string): boolean => live.includes(variableOf(row));
  const inOrder = [...state].sort(([one], [other]) => compareRows(one, other));
  useEffect(() => pane.highlight(next?.block), [next]);
  return (
    <>
      <Stepper
        label="Step of the run"
        step={step}
        last={steps.length}
        text={`step ${step} of ${steps.length}`}
        onChange={(runStep) => pane.change({ runStep })}
      />
      <Scroller label="The state and the output">
        <dl class="progress">
          <dt>Last</dt>
          <dd>
            {done ? (
              <code>{`${rows[done.block].text}   ${describeStep(done) && `⇒ ${describeStep(done)}`}`}</code>
            ) : (
              "Nothing has run yet."
            )}
          </dd>
          <dt>Next</dt>
          <dd>{next ? <code>{rows[next.block].text}</code> : ending}</dd>
        </dl>
        <table id="state">
          <Columns names={["Variable", "Value", "Live"]} />
          <tbody>
            {inOrder.map(([name, value]) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>{done?.changes.some((change) => change.name === name) ? <mark>{value}</mark> : value}</td>
                <td class={isLive(name) ? "right" : "faint"}>{isLive(name) ? "live" : "dead"}</td>
              </tr>
            ))}
          </tbody>
        </table>
        <h3>Output</h3>
        <pre id="output">
          {output
            .slice(0, next ? (done?.lines ?? 0) : undefined)
            .slice(-LINES_SHOWN)
            .join("\n")}
        </pre>
      </Scroller>
    </>
  );
}

export function RunTab(pane: PaneProps): JSX.Element {
  const { work, change } = pane;
  const showsChoices = ifReady(pane.shown.source)?.hasChoices || work.choices !== "" || work.seed !== "";
  return (
    <>
      <div class="controls">
        <Field label="Input" value={work.input} placeholder="3, 4" onChange={(input) => change({ input })} />
        <Field
          label="Initial values"
          value={work.initial}
          placeholder="x=1,a[0]=2"
          onChange={(initial) => change({ initial })}
        />
        {showsChoices && (
          <>
            <Field
              label="Choices"
              value={work.choices}
              placeholder="3, 1"
              onChange={(choices) => change({ choices })}
            />
            <Field label="Seed" value={work.seed} placeholder="1" onChange={(seed) => change({ seed })} />
          </>
        )}
      </div>
      <Await view={pane.shown.run}>{(run) => <RunState run={run} pane={pane} />}</Await>
    </>
  );
}
