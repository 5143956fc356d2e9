import { messageOf } from "../../error.js";
import { embeddedJson } from "../embed-work.js";
import { isLink, workIn } from "../link.js";
import { BLANK_WORK, TYPED_FIELDS, type Work, workFrom } from "../work.js";
import { EXAMPLES } from "./examples.js";

/** What the browser keeps for a page, or for a link. */
interface SavedWork {
  readonly work: Work;
  /** False until the reader agrees to run the code that a link brought. */
  readonly mayRunCode: boolean;
}

/**
 * The reader's work, and its entry in `localStorage`. Each link has its own entry, so opening one overwrites
 * nothing. Browser tabs that share an entry take over each other's typed text, so that none saves a stale one.
 */
export class WorkStorage {
  work: Work;
  mayRunCode: boolean;
  /** False if the browser keeps nothing, or is full. */
  isKept = true;
  /** The entry's text when this tab last read or wrote it. */
  private seen: string | null;

  constructor(
    private readonly key: string,
    /** The work before any edit. */
    readonly original: Work,
    readonly isShared: boolean,
  ) {
    this.seen = storedAt(key);
    const saved = savedIn(this.seen);
    // Only the author writes the task, so a saved one may be out of date.
    this.work = { ...(saved?.work ?? original), task: original.task };
    this.mayRunCode = !isShared || (saved?.mayRunCode ?? original.plugin === null);
  }

  change(fields: Partial<Work>): void {
    this.followOtherTabs();
    this.work = { ...this.work, ...fields };
    // For a field that is not typed, such as the level, the latest choice in any tab is the one saved.
    const saved = savedIn(this.seen);
    const written = Object.fromEntries(TYPED_FIELDS.map((field) => [field, this.work[field]]));
    const text = JSON.stringify({
      work: { ...(saved?.work ?? this.work), ...written, ...fields },
      mayRunCode: this.mayRunCode || saved?.mayRunCode === true,
    } satisfies SavedWork);
    try {
      localStorage.setItem(this.key, text);
      this.seen = text;
      this.isKept = true;
    } catch {
      this.isKept = false;
    }
  }

  allowCode(): void {
    this.mayRunCode = true;
    this.change({});
  }

  followOtherTabs(): void {
    const text = storedAt(this.key);
    if (text === this.seen) return;
    const [before, after] = [savedIn(this.seen)?.work ?? this.original, savedIn(text)?.work];
    this.seen = text;
    if (after === undefined) return;
    const written = differences(before, after).map((field) => [field, after[field]]);
    if (written.length > 0) this.work = { ...this.work, ...Object.fromEntries(written) };
  }
}

/** The typed fields in which two pieces of work differ. */
export const differences = (one: Work, other: Work): (keyof Work)[] =>
  TYPED_FIELDS.filter((field) => JSON.stringify(one[field]) !== JSON.stringify(other[field]));

function storedAt(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function savedIn(text: string | null): SavedWork | undefined {
  try {
    const saved = JSON.parse(text ?? "");
    const work = workFrom(saved.work);
    return work && { work, mayRunCode: saved.mayRunCode === true };
  } catch {
    return undefined;
  }
}

function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return `${text.length}-${hash >>> 0}`;
}

const START: Partial<Work> = JSON.parse(document.getElementById("start")?.textContent ?? "{}");
/** It leaves out the task, so that readers keep their work when the author rewords that. */
const PAGE_KEY = `whilec v1 ${location.pathname} ${hashOf(embeddedJson({ ...START, task: undefined }))}`;

/** The work that was embedded in the page when it was built. */
export const initialWork = (): Work =>
  workFrom("source" in START ? START : { ...EXAMPLES.Factorial, ...START }) ?? BLANK_WORK;

/** Opens a link's work, or the page's own. A link that cannot be read gives the page's own, and a message. */
export async function openStorage(fragment: string): Promise<{ storage: WorkStorage; message?: string }> {
  const home = (): WorkStorage => new WorkStorage(PAGE_KEY, initialWork(), false);
  if (!isLink(fragment)) return { storage: home() };
  try {
    return { storage: new WorkStorage(`${PAGE_KEY} ${hashOf(fragment)}`, await workIn(fragment), true) };
  } catch (error) {
    return { storage: home(), message: messageOf(error) };
  }
}
