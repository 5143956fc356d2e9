import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { BlockSummary } from "../views.js";
import { Columns } from "./widgets.js";

export interface Column {
  readonly name: string;
  /** The fewest characters in which its cells are easy to read. */
  readonly width: number;
  /** The characters that would keep each cell on one line. Spare room goes to the columns that lack most. */
  readonly fullWidth?: number;
}

/** The width of a character of the table's font, as a share of its size. */
const CHARACTER_WIDTH = 0.61;
/** What a cell's padding, the first column's indent and a scroll bar take, in characters. */
const [PADDING, INDENT, SCROLL_BAR] = [2, 1, 2];
const MOST_LINES = 3;
/** In characters. A column this wide is easy to read, however many lines its cells take. */
const AMPLE_WIDTH = 36;
/** In characters: what a block's label takes, and the longest text of a block that never wraps. */
const [LABEL_WIDTH, SHORT_BLOCK] = [4, 12];

const longestOf = (texts: readonly string[]): number =>
  texts.reduce((most, { length }) => Math.max(most, length), 0);

const longestWordOf = (texts: readonly string[]): number =>
  longestOf(texts.flatMap((text) => text.split(" ")));

/** A column in which no word of `name` or `texts` is broken, and few texts take many lines. */
export function columnFor(name: string, texts: readonly string[]): Column {
  const fullWidth = longestOf(texts);
  const width = Math.max(longestWordOf([name, ...texts]), Math.min(AMPLE_WIDTH, fullWidth / MOST_LINES));
  return { name, width, fullWidth };
}

/** A first column of each block's label and text, in which no word is broken. */
export function blockColumn(rows: readonly BlockSummary[]): Column {
  const texts = rows.map(({ text }) => text);
  const width = Math.max(1, longestWordOf(texts), Math.min(SHORT_BLOCK, longestOf(texts)));
  return { name: "Block", width: LABEL_WIDTH + width };
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** Each column's share of `available` characters, in percent; undefined if the columns do not fit. */
function sharesOf(columns: readonly Column[], available: number): number[] | undefined {
  const least = columns.map(({ width }, at) => width + PADDING + (at === 0 ? INDENT : 0));
  const spare = available - sum(least);
  if (spare < 0) return undefined;
  const lacking = columns.map(({ width, fullWidth = width }) => Math.max(0, fullWidth - width));
  const granted = Math.min(1, spare / (sum(lacking) || 1));
  const widths = least.map((width, at) => width + granted * lacking[at]);
  return widths.map((width) => (100 * width) / sum(widths));
}

/**
 * A table that never scrolls sideways: where its columns do not fit, each cell gets
 * a line of its own, named by its `data-column`.
 */
export function FittedTable(props: {
  id: string;
  columns: readonly Column[];
  children: ComponentChildren;
}): JSX.Element {
  const table = useRef<HTMLTableElement>(null);
  const [available, setAvailable] = useState(Number.POSITIVE_INFINITY);
  const shares = sharesOf(props.columns, available);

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
    <table id={props.id} class={shares ? "fitted" : "fitted stacked"} ref={table}>
      <colgroup>
        {shares?.map((share, at) => (
          <col key={at} style={{ width: `${share}%` }} />
        ))}
      </colgroup>
      <Columns names={props.columns.map(({ name }) => name)} />
      {props.children}
    </table>
  );
}
