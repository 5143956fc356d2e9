import type { JSX } from "preact";
import { hasFailed, ifReady } from "../views.js";
import type { PaneProps } from "./pane.js";
import { Field } from "./widgets.js";

/** The one Live-out of the page, which the optimizer, the analyses and Run all follow. */
export function LiveOutControl({ work, shown, change }: PaneProps): JSX.Element {
  const view = shown.liveOut;
  const { explanation, valueForBoth } = ifReady(view) ?? {};
  // Without a program the view fails too, but the syntax error is already shown.
  const error = view && hasFailed(view) && ifReady(shown.source) && view.error;
  return (
    <div class="controls footer" id="live-out">
      <Field
        label="Live-out"
        value={work.liveOut}
        placeholder="x, y / all / none"
        onChange={(liveOut) => change({ liveOut })}
      />
      <p class={error ? "wrong" : "faint"}>{error || explanation}</p>
      {/* In an exercise, this would change the question. */}
      {valueForBoth !== undefined && !work.exercise && (
        <button type="button" onClick={() => change({ liveOut: `${valueForBoth}` })}>
          Make them agree
        </button>
      )}
    </div>
  );
}
