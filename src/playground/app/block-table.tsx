import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { BlockSummary } from "../views.js";
import { Columns } from "./widgets.js";

export interface Column {
  readonly name: string;
  /** The fewest characters in which its cells are easy to read. */
  readonly width: number;
}

/** The width of a character of the table's font, as a share of its size. */
const CHARACTER_WIDTH = 0.61;
/** What a cell's padding and a scroll bar take, in characters. */
const [PADDING, SCROLL_BAR] = [2, 2];
const MOST_LINES = 3;

/** A column in which no word of `texts` is broken, and none takes more than a few lines. */
export function columnFor(name: string, texts: readonly string[]): Column {
  const widthOf = (text: string): number =>
    text.split(" ").reduce((most, word) => Math.max(most, word.length), text.length / MOST_LINES);
  return { name, width: texts.reduce((most, text) => Math.max(most, widthOf(text)), name.length) };
}

/** The first column: each block's label and text. */
export const blockColumn = (rows: readonly BlockSummary[]): Column => ({
  name: "Block",
  width: Math.min(18, Math.max(5, ...rows.map(({ text }) => text.length + 4))),
});

/**
 * A table with a row for each block. It never scrolls sideways: where its columns do not fit, each cell gets
 * a line of its own, named by its `data-column`.
 */
export function BlockTable(props: {
  id: string;
  columns: readonly Column[];
  children: ComponentChildren;
}): JSX.Element {
  const table = useRef<HTMLTableElement>(null);
  const [available, setAvailable] = useState(Number.POSITIVE_INFINITY);
  const needed = props.columns.reduce((sum, { width }) => sum + width + PADDING, 0);

  useLayoutEffect(() => {
    const element = table.current as HTMLTableElement;
    // The pane's width, unlike the table's, does not change when stacking brings a scroll bar.
    const pane = element.closest(".pane") as Element;
    const measure = (): void =>
      setAvailable(
        pane.clientWidth / (CHARACTER_WIDTH * Number.parseFloat(getComputedStyle(element).fontSize)) -
          SCROLL_BAR,
      );
    const observer = new ResizeObserver(measure);
    observer.observe(pane);
    measure();
    return () => observer.disconnect();
  }, []);

  return (
    <table id={props.id} class={needed > available ? "blocks stacked" : "blocks"} ref={table}>
      <colgroup>
        {props.columns.map(({ name, width }) => (
          <col key={name} style={{ width: `${(100 * (width + PADDING)) / needed}%` }} />
        ))}
      </colgroup>
      <Columns names={props.columns.map(({ name }) => name)} />
      {props.children}
    </table>
  );
}
