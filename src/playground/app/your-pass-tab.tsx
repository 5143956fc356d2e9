import { javascript } from "@codemirror/lang-javascript";
import type { EditorView } from "@codemirror/view";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { clip } from "../../wording.js";
import { CONSOLE_LIMITS, hasFailed, ifReady } from "../views.js";
import { CodeEditor } from "./code-editor.js";
import type { PaneProps } from "./pane.js";
import SAMPLE from "./sample-pass.txt";
import { underline } from "./underline.js";
import { Await, Diff, Scroller, Toggle } from "./widgets.js";

export const SAMPLE_PASS: string = SAMPLE;

const TYPESCRIPT = javascript({ typescript: true });

/** The worker keeps to the limits too, but the reader's code could forge its reply. */
function ConsoleOutput({ lines }: { lines: readonly string[] }): JSX.Element {
  const kept = lines.slice(0, CONSOLE_LIMITS.lines).map((line) => clip(`${line}`, CONSOLE_LIMITS.lineLength));
  return (
    <>
      <h3>Console</h3>
      <pre id="console">{kept.join("\n")}</pre>
      {lines.length > kept.length && <p class="hint">Only the first {kept.length} lines are shown.</p>}
    </>
  );
}

export function YourPassTab({
  work,
  shown,
  change,
  isRunning,
}: PaneProps & { isRunning: boolean }): JSX.Element {
  const editor = useRef<EditorView | null>(null);
  const failure = isRunning && shown.pass && hasFailed(shown.pass) ? shown.pass : undefined;
  const lines = ifReady(shown.console)?.lines ?? [];
  useEffect(() => {
    const problems = failure?.codeLine
      ? [{ severity: "error" as const, message: `${failure.error}`, line: failure.codeLine }]
      : [];
    if (editor.current) underline(editor.current, problems);
  }, [failure]);
  return (
    <>
      <div class="controls">
        <Toggle
          label="Run my code"
          isOn={work.usesPlugin}
          onChange={(usesPlugin) => change({ usesPlugin, passes: null, stage: null })}
        />
        <span class="faint">Export a pass or an analysis. Help lists the API.</span>
      </div>
      <CodeEditor
        label="Your pass, in TypeScript"
        text={work.plugin ?? SAMPLE}
        extensions={TYPESCRIPT}
        viewRef={editor}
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
          {isRunning && lines.length > 0 && <ConsoleOutput lines={lines} />}
          <p class="hint">
            The page only tests. A proof needs the command line:{" "}
            <code>whilec optimize program.while -O{work.level} --plugin my-pass.ts --prove</code>
          </p>
        </Scroller>
      </div>
    </>
  );
}
