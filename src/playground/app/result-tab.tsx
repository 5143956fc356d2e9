import type { JSX } from "preact";
import { ifReady } from "../views.js";
import type { Work } from "../work.js";
import { CodeEditor } from "./code-editor.js";
import { whileLanguage } from "./highlighting.js";
import type { PaneProps } from "./pane.js";
import { Await, Diff, Dropdown, Scroller, Stepper, Toggle } from "./widgets.js";

const LEVELS = [
  ["1", "1: dead code"],
  ["2", "2: constants"],
  ["3", "3: values"],
] as const;
const LAYOUTS = [
  ["print", "tidy"],
  ["keep", "as written"],
  ["braces", "braces"],
  ["parens", "parentheses"],
  ["od-fi", "od and fi"],
  ["end", "end"],
] as const;

export function ResultTab({ work, shown, change }: PaneProps): JSX.Element {
  const passes = ifReady(shown.menu)?.passes ?? [];
  const chosen = work.passes ?? passes.filter(({ level }) => level <= work.level).map(({ name }) => name);
  const choose = (toggled: string, isOn: boolean): void =>
    change({
      stage: null,
      passes: passes
        .map(({ name }) => name)
        .filter((name) => (name === toggled ? isOn : chosen.includes(name))),
    });
  return (
    <>
      <div class="controls">
        <Dropdown
          label="Level"
          value={work.passes ? "" : `${work.level}`}
          options={work.passes ? [["", "chosen passes"], ...LEVELS] : LEVELS}
          onChange={(level) => change({ level: Number(level) as Work["level"], passes: null, stage: null })}
        />
        <Dropdown
          label="Layout"
          value={work.layout}
          options={LAYOUTS}
          onChange={(layout) => change({ layout })}
        />
        <Toggle label="Diff" isOn={work.showsDiff} onChange={(showsDiff) => change({ showsDiff })} />
        <details>
          <summary>Passes ({chosen.length})</summary>
          {passes.map(({ name }) => (
            <Toggle
              key={name}
              label={name}
              isOn={chosen.includes(name)}
              onChange={(isOn) => choose(name, isOn)}
            />
          ))}
        </details>
      </div>
      <Await view={shown.result}>
        {({ code, diff, stages, remarks, summary }) => {
          const names = ["the source", ...stages.map((name) => `after ${name}`), "the result"];
          const step = Math.min(work.stage ?? Infinity, names.length - 1);
          return (
            <>
              <Stepper
                label="Stage of the pipeline"
                step={step}
                last={names.length - 1}
                text={names[step]}
                onChange={(stage) => change({ stage })}
              />
              <Scroller label="The result">
                {!work.showsDiff && (
                  <CodeEditor
                    label="The optimized program"
                    text={code.trimEnd()}
                    extensions={whileLanguage}
                  />
                )}
                {work.showsDiff &&
                  (diff.length > 0 ? <Diff lines={diff} /> : <p class="hint">Nothing changed.</p>)}
                <div class="remarks">
                  <p>{summary}</p>
                  <ul>
                    {remarks.map(({ line, message }, at) => (
                      <li key={at}>
                        {line !== undefined && <span class="label">line {line}</span>} {message}
                      </li>
                    ))}
                  </ul>
                </div>
              </Scroller>
            </>
          );
        }}
      </Await>
    </>
  );
}
