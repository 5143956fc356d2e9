import type { JSX } from "preact";
import { ifReady } from "../views.js";
import { hidesSolution, showsFactsNow, topicShownBy } from "../work.js";
import type { PaneProps } from "./pane.js";

/** What the graph's colours mean. It leaves out those that this graph cannot have. */
export function Legend({ work, shown }: PaneProps): JSX.Element {
  const topic = topicShownBy(work);
  const hasBlocks = topic !== "interference";
  const hasFlow = hasBlocks && topic !== "chains";
  const entries = [
    { sample: "statement", text: "statement", applies: hasBlocks },
    { sample: "test", text: "test", applies: hasFlow },
    { sample: "removed", text: "removed", applies: hasBlocks && !hidesSolution(work) },
    { sample: "highlighted", text: "pointed at", applies: hasBlocks },
    { sample: "facts", text: "facts", applies: showsFactsNow(work) },
    { sample: "true", text: "true", applies: hasFlow },
    { sample: "false", text: "false", applies: hasFlow },
    { sample: "call", text: "call", applies: hasFlow && ifReady(shown.source)?.hasProcedures },
    { sample: "edge", text: "from a definition to a use", applies: topic === "chains" },
    { sample: "coloured", text: "variable: its colour", applies: !hasBlocks },
    { sample: "edge", text: "interferes with", applies: !hasBlocks },
  ];
  return (
    <ul class="legend" aria-label="Legend">
      {entries
        .filter(({ applies }) => applies)
        .map(({ sample, text }) => (
          <li key={text} data-sample={sample}>
            {text}
          </li>
        ))}
    </ul>
  );
}
