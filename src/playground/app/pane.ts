import type { Shown } from "../views.js";
import type { Work } from "../work.js";

/** What every pane is given. */
export interface PaneProps {
  readonly work: Work;
  readonly shown: Shown;
  change(fields: Partial<Work>): void;
  /** The index of the block that is lit up. */
  readonly pointed: number | undefined;
  point(block: number | undefined): void;
  /** Puts a text on the clipboard, and says so. */
  copy(text: string, what: string): void;
}
