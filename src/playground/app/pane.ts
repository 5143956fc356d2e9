import type { ReceivedViews } from "../views.js";
import type { Work } from "../work.js";
import type { Notice } from "./notice.js";

/** What every pane is given. */
export interface PaneProps {
  readonly work: Work;
  readonly shown: ReceivedViews;
  change(fields: Partial<Work>): void;
  /** The index of the highlighted block. */
  readonly highlighted: number | undefined;
  highlight(block: number | undefined): void;
  /** Puts a text on the clipboard, and says so. */
  copy(text: string, what: string): void;
  notify(notice: Notice): void;
}
