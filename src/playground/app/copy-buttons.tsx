import type { JSX } from "preact";
import { ifReady } from "../views.js";
import type { PaneProps } from "./pane.js";

export function CopyButtons(props: { pane: PaneProps; latex: string; markdown: string }): JSX.Element {
  const { latex, markdown } = props;
  const { shown, copy } = props.pane;
  return (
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
  );
}
