import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, hoverTooltip } from "@codemirror/view";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { Views } from "../views.js";
import { Editor } from "./editor.js";
import { whileLanguage } from "./highlighting.js";
import type { PaneProps } from "./pane.js";
import { readyOr } from "./widgets.js";

type Mark = Views["source"]["marks"][number];

const decorate = StateEffect.define<DecorationSet>();

/** They move along with the text until the worker has caught up. */
const decorations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { changes, effects }) =>
    effects.find((effect) => effect.is(decorate))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

function markAt({ state }: EditorView, offset: number | null): Mark | undefined {
  let found: Mark | undefined;
  if (offset !== null)
    state.field(decorations).between(offset, offset, (_from, _to, { spec }) => {
      if (found?.block === undefined) found = spec.mark;
    });
  return found;
}

const reasons = hoverTooltip((view, pos) => {
  const textContent = markAt(view, pos)?.reason;
  if (!textContent) return null;
  return {
    pos,
    above: true,
    create: () => ({
      dom: Object.assign(document.createElement("div"), { className: "reason", textContent }),
    }),
  };
});

function diagnosticOf(
  { severity, message, line = 1, column = 1 }: Views["source"]["problems"][number],
  doc: Text,
): Diagnostic {
  const { from, text } = doc.line(Math.min(line, doc.lines));
  const start = Math.min(column - 1, Math.max(0, text.length - 1));
  const length = /^(?:[\p{L}\d_]+|.?)/u.exec(text.slice(start))?.[0].length ?? 0;
  return { from: from + start, to: from + start + length, severity, message };
}

export function SourcePane({ work, shown, change, pointed, point }: PaneProps): JSX.Element {
  const view = useRef<EditorView | null>(null);
  const latest = readyOr(shown.source);
  const source = latest?.text === work.source ? latest : undefined;
  // A tooltip needs a mouse. This also serves the keyboard and the finger.
  const reason = pointed !== undefined && source?.marks.find(({ block }) => block === pointed)?.reason;
  const extensions = useMemo(
    () => [
      whileLanguage,
      decorations,
      reasons,
      EditorView.domEventHandlers({
        pointermove: (event, editor) => void point(markAt(editor, editor.posAtCoords(event))?.block),
      }),
      EditorView.updateListener.of(({ selectionSet, view: editor, state }) => {
        if (selectionSet) point(markAt(editor, state.selection.main.head)?.block);
      }),
    ],
    [],
  );

  useEffect(() => {
    const editor = view.current;
    if (!editor || source?.text !== editor.state.doc.toString()) return;
    const ranges = source.marks
      .filter(({ start, end }) => start < end)
      .map((mark) => {
        const classes = [
          "block",
          mark.isDead && "dead",
          mark.block !== undefined && mark.block === pointed && "current",
        ];
        return Decoration.mark({ class: classes.filter(Boolean).join(" "), mark }).range(
          mark.start,
          mark.end,
        );
      });
    editor.dispatch({ effects: decorate.of(Decoration.set(ranges, true)) });
  }, [source, pointed]);

  useEffect(() => {
    const editor = view.current;
    if (editor && source)
      editor.dispatch(
        setDiagnostics(
          editor.state,
          source.problems.map((each) => diagnosticOf(each, editor.state.doc)),
        ),
      );
  }, [source]);

  return (
    <section class="pane" id="source" aria-labelledby="source-title">
      <div class="bar">
        <h2 id="source-title">Source</h2>
      </div>
      <Editor
        label="The program"
        text={work.source}
        extensions={extensions}
        viewRef={view}
        onChange={(text) => change({ source: text, stage: null })}
      />
      <div class="problems" aria-live="polite">
        {reason && <p class="reason">{reason}</p>}
        {latest?.problems.slice(0, 3).map(({ severity, line, message }) => (
          <p key={`${line} ${message}`} class={severity}>
            {line === undefined ? message : `Line ${line}: ${message}`}
          </p>
        ))}
      </div>
    </section>
  );
}
