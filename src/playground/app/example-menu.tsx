import type { JSX } from "preact";
import { BLANK_WORK, type Work } from "../work.js";
import { EXAMPLES } from "./examples.js";
import type { PaneProps } from "./pane.js";
import { differences, initialWork } from "./storage.js";
import { Dropdown } from "./widgets.js";

const OWN = "This page's program";

/** The fields that choosing this example changes. */
function example(name: string): Partial<Work> {
  const { source, dialect, level, liveOut, analysis } = initialWork();
  const fields =
    name === OWN
      ? { source, dialect, level, liveOut }
      : { liveOut: "", input: "", initial: "", choices: "", seed: "", call: "", ...EXAMPLES[name] };
  return { analysis, passes: null, stage: null, chainStep: null, runStep: 0, ...fields };
}

/** `original` is the work before any edit. */
export function ExampleMenu({ work, change, notify, original }: PaneProps & { original: Work }): JSX.Element {
  const examples = [
    ...Object.keys(EXAMPLES),
    ...(initialWork().source === EXAMPLES.Factorial.source ? [] : [OWN]),
  ];

  function open(name: string): void {
    const run = (): void => change(example(name));
    const withExample = (chosen: string): Work => ({ ...BLANK_WORK, ...example(chosen) });
    // Text that came with the page, the link or an example can be restored, so replacing it loses nothing.
    const given = [BLANK_WORK, original, initialWork(), ...examples.map(withExample)];
    const losesWork = differences(work, { ...work, ...example(name) }).some((field) =>
      given.every((each) => differences(work, each).includes(field)),
    );
    if (!losesWork) run();
    else notify({ message: `“${name}” would replace what you wrote.`, action: { label: "Replace it", run } });
  }

  return (
    <Dropdown
      label="Examples"
      value=""
      options={[["", "choose…"], ...examples.map((name) => [name, name] as const)]}
      onChange={open}
    />
  );
}
