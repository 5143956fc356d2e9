import type { JSX } from "preact";
import { ifReady } from "../views.js";
import { hidesSolution, mayShowFacts } from "../work.js";
import type { PaneProps } from "./pane.js";

/** What the graph's colours mean. It leaves out those that this graph cannot have. */
export function Legend({ work, shown }: PaneProps): JSX.Element {
  const entries = [
    { sample: "statement", text: "statement", applies: true },
    { sample: "test", text: "test", applies: true },
    { sample: "removed", text: "removed", applies: !hidesSolution(work) },
    { sample: "highlighted", text: "pointed at", applies: true },
    { sample: "facts", text: "facts", applies: work.showsFacts && mayShowFacts(work) },
    { sample: "true", text: "true", applies: true },
    { sample: "false", text: "false", applies: true },
    { sample: "call", text: "call", applies: ifReady(shown.source)?.hasProcedures },
  ];
  return (
    <ul class="legend" aria-label="Legend">
      {entries
        .filter(({ applies }) => applies)
        .map(({ sample, text }) => (
          <li key={sample} data-sample={sample}>
            {text}
          </li>
        ))}
    </ul>
  );
}
