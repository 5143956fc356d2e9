import type { JSX } from "preact";

export interface Notice {
  readonly message: string;
  /** For the reader to copy. */
  readonly text?: string | undefined;
  /** An action that would lose some work, and so runs only if the reader confirms it. */
  readonly action?: { readonly label: string; run(): void };
}

export function NoticeBar({ notice, close }: { notice: Notice; close(): void }): JSX.Element {
  const { message, text, action } = notice;
  const agree = (): void => {
    close();
    action?.run();
  };
  return (
    <p class="notice closable">
      {message}
      {text && (
        <textarea
          readOnly
          rows={1}
          aria-label="Text to copy"
          value={text}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
      )}
      {action && (
        <button type="button" onClick={agree}>
          {action.label}
        </button>
      )}
      <button type="button" onClick={close}>
        {action ? "Keep my work" : "Close"}
      </button>
    </p>
  );
}
