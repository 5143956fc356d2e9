import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { describeStep } from "../../report/run-trace.js";
import { withCommas } from "../../wording.js";
import { stateAfter } from "../run-state.js";
import { variableOf } from "../state-rows.js";
import { ifReady, type StateRows, type Views } from "../views.js";
import type { PaneProps } from "./pane.js";
import { Await, Columns, Field, GroupRow, Scroller, Stepper } from "./widgets.js";

const LINES_SHOWN = 200;
const CALLS_SHOWN = 5;

function describeCalls(calls: readonly string[]): string {
  const hidden = calls.length - CALLS_SHOWN;
  const outer = hidden > 0 ? [`${withCommas(hidden)} more`] : [];
  return [...outer, ...calls.slice(-CALLS_SHOWN)].join(" → ");
}

function RunState({ run, pane }: { run: Views["run"]; pane: PaneProps }): JSX.Element {
  const { rows, steps, output, ending } = run;
  const step = Math.min(pane.work.runStep ?? Infinity, steps.length);
  const [done, next] = [steps[step - 1], steps[step]] as (Views["run"]["steps"][number] | undefined)[];
  const { calls, own, shared, live, changed } = stateAfter(run, step);
  const isLive = (row: string): boolean => live.includes(variableOf(row));
  const group = (heading: string, variables: StateRows): JSX.Element | false =>
    variables.length > 0 && (
      <tbody>
        {calls.length > 0 && <GroupRow heading={heading} columns={3} />}
        {variables.map(([name, value]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>{changed.includes(name) ? <mark>{value}</mark> : value}</td>
            <td class={isLive(name) ? "right" : "faint"}>{isLive(name) ? "live" : "dead"}</td>
          </tr>
        ))}
      </tbody>
    );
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
          {run.locals.length > 0 && (
            <>
              <dt>Calls</dt>
              <dd id="calls">
                {calls.length > 0 ? <code>{describeCalls(calls)}</code> : "None is running."}
              </dd>
            </>
          )}
        </dl>
        <table id="state">
          <Columns names={["Variable", "Value", "Live"]} />
          {group(`local to ${calls.at(-1)}`, own)}
          {group("global", shared)}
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
  const showsCall = ifReady(pane.shown.source)?.hasProcedures || work.call !== "";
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
        {showsCall && (
          <Field label="Call" value={work.call} placeholder="f(3, 4)" onChange={(call) => change({ call })} />
        )}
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
