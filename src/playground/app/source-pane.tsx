import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, hoverTooltip } from "@codemirror/view";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { ifReady, type ReceivedViews, type Views } from "../views.js";
import { CodeEditor } from "./code-editor.js";
import { whileLanguage } from "./highlighting.js";
import { LiveOutControl } from "./live-out-control.js";
import type { PaneProps } from "./pane.js";
import { type Problem, underline } from "./underline.js";

type ExplainedMark = Views["source"]["marks"][number];

const decorate = StateEffect.define<DecorationSet>();

/** The marks on the source. Edits shift them until the worker sends new ones. */
const decorations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { changes, effects }) =>
    effects.find((effect) => effect.is(decorate))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

function markAt({ state }: EditorView, offset: number | null): ExplainedMark | undefined {
  let found: ExplainedMark | undefined;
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

function problemsIn(shown: ReceivedViews): Problem[] {
  const error = ifReady(shown.syntax)?.problem;
  if (error) return [{ ...error, severity: "error" }];
  return (ifReady(shown.source)?.warnings ?? []).map((warning) => ({ ...warning, severity: "warning" }));
}

export function SourcePane(pane: PaneProps): JSX.Element {
  const { work, shown, change, highlighted, highlight } = pane;
  const view = useRef<EditorView | null>(null);
  const latest = ifReady(shown.source);
  const source = latest?.text === work.source ? latest : undefined;
  const syntax = ifReady(shown.syntax);
  const problems = problemsIn(shown);
  // The reason is also shown under the editor, because a keyboard or a touch screen cannot open a tooltip.
  const reason =
    highlighted !== undefined && source?.marks.find(({ block }) => block === highlighted)?.reason;
  const extensions = useMemo(
    () => [
      whileLanguage,
      decorations,
      reasons,
      EditorView.domEventHandlers({
        pointermove: (event, editor) => void highlight(markAt(editor, editor.posAtCoords(event))?.block),
      }),
      EditorView.updateListener.of(({ selectionSet, view: editor, state }) => {
        if (selectionSet) highlight(markAt(editor, state.selection.main.head)?.block);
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
          mark.block !== undefined && mark.block === highlighted && "current",
        ];
        return Decoration.mark({ class: classes.filter(Boolean).join(" "), mark }).range(
          mark.start,
          mark.end,
        );
      });
    editor.dispatch({ effects: decorate.of(Decoration.set(ranges, true)) });
  }, [source, highlighted]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || syntax?.text !== editor.state.doc.toString()) return;
    if (syntax.problem) editor.dispatch({ effects: decorate.of(Decoration.none) });
    if (syntax.problem || source) underline(editor, problems);
  }, [syntax, source]);

  return (
    <section class="pane" id="source" aria-labelledby="source-title">
      <div class="bar">
        <h2 id="source-title">Source</h2>
      </div>
      <CodeEditor
        label="The program"
        text={work.source}
        extensions={extensions}
        viewRef={view}
        onChange={(text) => change({ source: text, stage: null })}
      />
      <div class="problems" aria-live="polite">
        {reason && <p class="reason">{reason}</p>}
        {problems.slice(0, 3).map(({ severity, line, message }) => (
          <p key={`${line} ${message}`} class={severity}>
            {line === undefined ? message : `Line ${line}: ${message}`}
          </p>
        ))}
      </div>
      {work.dialect.length > 0 && <p class="dialect">Dialect: {work.dialect.join(", ")}</p>}
      <LiveOutControl {...pane} />
    </section>
  );
}
