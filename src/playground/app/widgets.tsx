import type { ComponentChildren, HTMLAttributes, JSX } from "preact";
import type { DiffLine } from "../../report/diff.js";
import { hasFailed, type RowGroup, type ViewError } from "../views.js";
import type { PaneProps } from "./pane.js";

/** Shows a view once it is there, or why it is not. */
export function Await<View extends object>(props: {
  view: View | ViewError | undefined;
  children(view: View): ComponentChildren;
}): ComponentChildren {
  const { view } = props;
  if (view === undefined) return <p class="hint">Working…</p>;
  if (!hasFailed(view)) return props.children(view);
  if (view.isSyntaxError) return <p class="hint">This needs a program without a syntax error.</p>;
  return (
    <p class="failure" role="status">
      {view.codeLine !== undefined && `Line ${view.codeLine} of your code: `}
      {view.error}
    </p>
  );
}

/** A region that may scroll, which the keyboard must be able to do too. */
export function Scroller(props: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: arrow keys scroll only what has the focus
    <section class="scroller" aria-label={props.label} tabIndex={0}>
      {props.children}
    </section>
  );
}

export function Dropdown(props: {
  label: string;
  value: string;
  options: readonly (readonly [value: string, text: string])[];
  isDisabled?: boolean;
  onChange(value: string): void;
}): JSX.Element {
  return (
    <label>
      <span>{props.label}</span>
      <select
        value={props.value}
        disabled={props.isDisabled}
        onChange={({ currentTarget }) => props.onChange(currentTarget.value)}
      >
        {props.options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Field(props: {
  label: string;
  value: string;
  placeholder: string;
  onChange(value: string): void;
}): JSX.Element {
  return (
    <label>
      <span>{props.label}</span>
      <input
        type="text"
        value={props.value}
        placeholder={props.placeholder}
        autocapitalize="off"
        spellcheck={false}
        onInput={({ currentTarget }) => props.onChange(currentTarget.value)}
      />
    </label>
  );
}

export function Toggle(props: {
  label: string;
  isOn: boolean;
  isDisabled?: boolean;
  onChange(isOn: boolean): void;
}): JSX.Element {
  return (
    <label class="toggle">
      <input
        type="checkbox"
        checked={props.isOn}
        disabled={props.isDisabled}
        onChange={({ currentTarget }) => props.onChange(currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}

/** Goes from 0 to `last`. It reports the last step as null, so that it stays last when there are more. */
export function Stepper(props: {
  label: string;
  step: number;
  last: number;
  text: string;
  onChange(step: number | null): void;
}): JSX.Element {
  const { step, last } = props;
  const go = (to: number): void => props.onChange(to >= last ? null : Math.max(0, to));
  return (
    <div class="stepper">
      <button type="button" aria-label="Step back" aria-disabled={step === 0} onClick={() => go(step - 1)}>
        ←
      </button>
      <button
        type="button"
        aria-label="Step forward"
        aria-disabled={step === last}
        onClick={() => go(step + 1)}
      >
        →
      </button>
      <input
        type="range"
        aria-label={props.label}
        aria-valuetext={props.text}
        min={0}
        max={last}
        value={step}
        onInput={({ currentTarget }) => go(Number(currentTarget.value))}
      />
      <output>{props.text}</output>
    </div>
  );
}

const LINE_CLASSES = { "-": "removed", "+": "added", " ": "same" };

export function Diff({ lines }: { lines: readonly DiffLine[] }): JSX.Element {
  return (
    <pre class="diff">
      {lines.map(({ sign, text }, at) => (
        <span key={at} class={LINE_CLASSES[sign]}>{`${sign} ${text.trimEnd()}`}</span>
      ))}
    </pre>
  );
}

export function Columns({ names }: { names: readonly string[] }): JSX.Element {
  return (
    <thead>
      <tr>
        {names.map((name) => (
          <th key={name} scope="col">
            {name}
          </th>
        ))}
      </tr>
    </thead>
  );
}

/** The attributes with which a row lights up when its block does, and the reverse. */
export function linkedTo(pane: PaneProps, block: number | undefined): HTMLAttributes<HTMLTableRowElement> {
  const highlight = (): void => pane.highlight(block);
  return {
    class: block !== undefined && pane.highlighted === block ? "current" : undefined,
    onPointerMove: highlight,
    onPointerDown: highlight,
    onFocusIn: highlight,
  };
}

/** A table's row for one block. It is highlighted when the block is. */
export function BlockRow(props: {
  pane: PaneProps;
  index: number;
  label: string;
  text: string;
  /** The step of a trace that is shown took this block. */
  isVisited?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <tr {...linkedTo(props.pane, props.index)} aria-current={props.isVisited ? "step" : undefined}>
      <th scope="row">
        <span class="label">{props.label}</span> {props.text}
      </th>
      {props.children}
    </tr>
  );
}

/** The heading of the rows that follow it in its `tbody`. */
export function GroupRow({ heading, columns }: { heading: string; columns: number }): JSX.Element {
  return (
    <tr class="group">
      <th scope="rowgroup" colSpan={columns}>
        {heading}
      </th>
    </tr>
  );
}

/** The body of a table of blocks, with each procedure's rows under its heading. */
export function Groups<Row>(props: {
  groups: readonly RowGroup[];
  rows: readonly Row[];
  columns: number;
  children(row: Row, index: number): ComponentChildren;
}): ComponentChildren {
  return props.groups.map(({ heading, start, end }, at) => (
    <tbody key={at}>
      {heading !== undefined && <GroupRow heading={heading} columns={props.columns} />}
      {props.rows.slice(start, end).map((row, index) => props.children(row, start + index))}
    </tbody>
  ));
}
