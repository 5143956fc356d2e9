import { messageOf } from "../../error.js";
import { isLink, workIn } from "../link.js";
import { BLANK_WORK, type Work, WRITTEN, workFrom } from "../work.js";
import { EXAMPLES } from "./examples.js";

/** What the browser keeps for a page, or for a link. */
interface SavedWork {
  readonly work: Work;
  /** False until the reader agrees to run the code that a link brought. */
  readonly mayRunCode: boolean;
}

/**
 * Some work, and its place in the browser's storage. Each link has a place of its own, so opening one destroys
 * nothing. Browser tabs that share a place follow what is written in each other, so none saves a stale text.
 */
export class Desk {
  work: Work;
  mayRunCode: boolean;
  /** False if the browser keeps nothing, or is full. */
  isKept = true;
  /** What the place held when this tab last read or wrote it. */
  private seen: string | null;

  constructor(
    private readonly key: string,
    /** The work before any edit. */
    readonly original: Work,
    readonly isShared: boolean,
  ) {
    this.seen = storedAt(key);
    const saved = savedIn(this.seen);
    this.work = saved?.work ?? original;
    this.mayRunCode = !isShared || (saved?.mayRunCode ?? original.plugin === null);
  }

  change(fields: Partial<Work>): void {
    this.followOtherTabs();
    this.work = { ...this.work, ...fields };
    // Of what was only chosen, such as the level, the latest choice in any tab is kept.
    const saved = savedIn(this.seen);
    const written = Object.fromEntries(WRITTEN.map((field) => [field, this.work[field]]));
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

/** The written fields in which they differ. */
export const differences = (one: Work, other: Work): (keyof Work)[] =>
  WRITTEN.filter((field) => JSON.stringify(one[field]) !== JSON.stringify(other[field]));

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

const START = document.getElementById("start")?.textContent ?? "{}";
const HOME = `whilec v1 ${location.pathname} ${hashOf(START)}`;

/** What the page was made with. */
export const firstWork = (): Work => {
  const start = JSON.parse(START);
  return workFrom("source" in start ? start : { ...EXAMPLES.Factorial, ...start }) ?? BLANK_WORK;
};

/** A link that cannot be opened gives the page's own desk, and a message. */
export async function openDesk(fragment: string): Promise<{ desk: Desk; message?: string }> {
  const home = (): Desk => new Desk(HOME, firstWork(), false);
  if (!isLink(fragment)) return { desk: home() };
  try {
    return { desk: new Desk(`${HOME} ${hashOf(fragment)}`, await workIn(fragment), true) };
  } catch (error) {
    return { desk: home(), message: messageOf(error) };
  }
}
