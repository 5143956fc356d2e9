import { defaultKeymap, history, historyField, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { Annotation, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { colours } from "./highlighting.js";

interface CodeEditorProps {
  readonly label: string;
  readonly text: string;
  /** Read only when the editor is created. */
  readonly extensions: Extension;
  /** Without it the text is read-only. */
  readonly onChange?: (text: string) => void;
  readonly viewRef?: RefObject<EditorView | null>;
}

const FROM_OUTSIDE = Annotation.define<true>();

/** By label: the text, the selection and the undo history of each editor that is out of view. */
const closed = new Map<string, unknown>();
const KEPT_FIELDS = { history: historyField };

/** Tab is left to the browser, so that the keyboard can always get out. */
export function CodeEditor({ label, text, extensions, onChange, viewRef }: CodeEditorProps): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | null>(null);
  const latest = useRef(onChange);
  latest.current = onChange;

  useLayoutEffect(() => {
    const config = {
      doc: text,
      extensions: [
        [
          lineNumbers(),
          history(),
          bracketMatching(),
          keymap.of([...defaultKeymap, ...historyKeymap]),
          colours,
        ],
        [extensions, EditorView.lineWrapping, EditorState.readOnly.of(onChange === undefined)],
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, state, transactions }) => {
          if (docChanged && !transactions.some((each) => each.annotation(FROM_OUTSIDE)))
            latest.current?.(state.doc.toString());
        }),
      ],
    };
    const state = closed.has(label)
      ? EditorState.fromJSON(closed.get(label), config, KEPT_FIELDS)
      : EditorState.create(config);
    const created = new EditorView({ parent: parent.current as HTMLElement, state });
    view.current = created;
    if (viewRef) viewRef.current = created;
    return () => {
      if (onChange) closed.set(label, created.state.toJSON(KEPT_FIELDS));
      created.destroy();
    };
  }, []);

  useLayoutEffect(() => {
    const doc = view.current?.state.doc;
    if (doc === undefined || doc.toString() === text) return;
    view.current?.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      annotations: FROM_OUTSIDE.of(true),
    });
  }, [text]);

  return <div class="editor" ref={parent} />;
}
