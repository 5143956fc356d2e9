import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Work } from "../work.js";

/** Where the two splitters stand, in percent of the width of all three panes. */
type Positions = readonly [number, number];

const LEAST_WIDTH = 12;
const KEY_STEP = 2;
/** The positions suit a screen and not a piece of work, so all pages share them and no link holds them. */
const STORAGE_KEY = "whilec splitters";

/** Until the reader moves a splitter, each tab gets the room that it needs. */
const DEFAULTS: Record<Work["tab"], Positions> = {
  Result: [28, 62],
  Solve: [22, 69],
  Practice: [24, 72],
  Run: [28, 62],
  "Your pass": [24, 72],
};

const SPLITTERS = [
  { label: "Width of the source", controls: "source" },
  { label: "Left edge of the graph", controls: "graph" },
] as const;

function storedPositions(): Positions | undefined {
  try {
    const [first, second] = (localStorage.getItem(STORAGE_KEY) ?? "").split(" ").map(Number);
    return first > 0 && first < second && second < 100 ? [first, second] : undefined;
  } catch {
    return undefined;
  }
}

function store(positions: Positions | undefined): void {
  try {
    localStorage.setItem(STORAGE_KEY, positions?.join(" ") ?? "");
  } catch {
    // The positions then last until the page is closed.
  }
}

function Splitter(props: {
  label: string;
  controls: string;
  position: number;
  least: number;
  most: number;
  onMove(position: number): void;
  onReset(): void;
}): JSX.Element {
  const { position, least, most } = props;
  const dragStart = useRef({ x: 0, position });
  const move = (to: number): void => props.onMove(Math.min(most, Math.max(least, to)));

  function grab(event: PointerEvent): void {
    dragStart.current = { x: event.clientX, position };
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
  }
  function drag({ currentTarget, pointerId, clientX }: PointerEvent): void {
    const splitter = currentTarget as Element;
    if (!splitter.hasPointerCapture(pointerId)) return;
    const { clientWidth } = splitter.parentElement as Element;
    move(dragStart.current.position + (100 * (clientX - dragStart.current.x)) / clientWidth);
  }
  function press(event: KeyboardEvent): void {
    const to = { ArrowLeft: position - KEY_STEP, ArrowRight: position + KEY_STEP, Home: least, End: most }[
      event.key
    ];
    if (to !== undefined) move(to);
    else if (event.key === "Enter") props.onReset();
    else return;
    event.preventDefault();
  }
  return (
    // biome-ignore lint/a11y/useSemanticElements: an `hr` is a rule, and this is a control
    <div
      class="splitter"
      role="separator"
      tabIndex={0}
      title="Drag, or use the arrow keys. A double click or Enter resets."
      aria-label={props.label}
      aria-controls={props.controls}
      aria-orientation="vertical"
      aria-valuenow={Math.round(position)}
      aria-valuemin={Math.round(least)}
      aria-valuemax={Math.round(most)}
      onPointerDown={grab}
      onPointerMove={drag}
      onKeyDown={press}
      onDblClick={props.onReset}
    />
  );
}

/** Three panes side by side, with a splitter in each gap. A narrow screen stacks them instead. */
export function SplitPanes(props: {
  tab: Work["tab"];
  isExercise: boolean;
  isBusy: boolean;
  children: readonly [JSX.Element, JSX.Element, JSX.Element];
}): JSX.Element {
  const [chosen, setChosen] = useState(storedPositions);
  const edges = [0, ...(chosen ?? DEFAULTS[props.tab]), 100];
  const columns = edges.slice(1).map((edge, at) => `minmax(0, ${edge - edges[at]}fr)`);
  function choose(positions: Positions | undefined): void {
    setChosen(positions);
    store(positions);
  }
  const splitter = (at: 0 | 1): JSX.Element => (
    <Splitter
      {...SPLITTERS[at]}
      position={edges[at + 1]}
      least={edges[at] + LEAST_WIDTH}
      most={edges[at + 2] - LEAST_WIDTH}
      onMove={(to) => choose(at === 0 ? [to, edges[2]] : [edges[1], to])}
      onReset={() => choose(undefined)}
    />
  );
  const [left, middle, right] = props.children;
  return (
    <main
      class={props.isExercise ? "exercise" : undefined}
      data-tab={props.tab}
      aria-busy={props.isBusy}
      style={{ "--columns": columns.join(" auto ") }}
    >
      {left}
      {splitter(0)}
      {middle}
      {splitter(1)}
      {right}
    </main>
  );
}
