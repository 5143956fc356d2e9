import type { JSX } from "preact";

function submitOnEnter(event: KeyboardEvent): void {
  if (event.key !== "Enter" || event.isComposing) return;
  event.preventDefault();
  (event.currentTarget as HTMLTextAreaElement).form?.requestSubmit();
}

/** A field that wraps, and grows with its text: the style sheet lays an invisible copy of that beneath it. */
export function AnswerField(props: {
  name: string;
  value: string;
  isInvalid: boolean;
  onChange(value: string): void;
}): JSX.Element {
  return (
    <div class="growing" data-text={props.value}>
      <textarea
        rows={1}
        aria-label={props.name}
        aria-invalid={props.isInvalid}
        autocapitalize="off"
        autocomplete="off"
        spellcheck={false}
        value={props.value}
        onKeyDown={submitOnEnter}
        onInput={({ currentTarget }) => props.onChange(currentTarget.value)}
      />
    </div>
  );
}
