import { javascript } from "@codemirror/lang-javascript";
import type { JSX } from "preact";
import { CodeEditor } from "./code-editor.js";
import type { PaneProps } from "./pane.js";
import SAMPLE from "./sample-pass.txt";
import { Await, Diff, Scroller, Toggle } from "./widgets.js";

export const SAMPLE_PASS: string = SAMPLE;

const TYPESCRIPT = javascript({ typescript: true });

export function YourPassTab({
  work,
  shown,
  change,
  isRunning,
}: PaneProps & { isRunning: boolean }): JSX.Element {
  return (
    <>
      <div class="controls">
        <Toggle
          label="Run my code"
          isOn={work.usesPlugin}
          onChange={(usesPlugin) => change({ usesPlugin, passes: null, stage: null })}
        />
        <span class="faint">Export a pass or an analysis.</span>
      </div>
      <CodeEditor
        label="Your pass, in TypeScript"
        text={work.plugin ?? SAMPLE}
        extensions={TYPESCRIPT}
        onChange={(plugin) => change({ plugin })}
      />
      <div class="outcome">
        <Scroller label="What your code did">
          {isRunning && (
            <Await view={shown.pass}>
              {({ verdict, diff }) => (
                <>
                  <p role="status">{verdict}</p>
                  {diff.length > 0 && <Diff lines={diff} />}
                </>
              )}
            </Await>
          )}
          <p class="hint">
            The page only tests. For a proof, save both files and run{" "}
            <code>whilec optimize program.while -O{work.level} --plugin my-pass.ts --prove</code>
          </p>
        </Scroller>
      </div>
    </>
  );
}
