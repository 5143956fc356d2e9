import { messageOf } from "../../error.js";
import { isLink, workIn } from "../link.js";
import { BLANK_WORK, type Work, workFrom } from "../work.js";
import { EXAMPLES } from "./examples.js";

/** Some work, and where it is kept. Each link has a place of its own, so opening one destroys nothing. */
export interface Desk {
  readonly key: string;
  readonly work: Work;
  readonly isShared: boolean;
  /** False until the reader agrees to run the code that a link brought. */
  readonly mayRunCode: boolean;
  readonly notice?: string | undefined;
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

function stored(key: string): { work: Work; mayRunCode: boolean } | undefined {
  try {
    const saved = JSON.parse(localStorage.getItem(key) ?? "");
    const work = workFrom(saved.work);
    return work && { work, mayRunCode: saved.mayRunCode === true };
  } catch {
    return undefined;
  }
}

/** False if the browser keeps nothing, or is full. */
export function save({ key, work, mayRunCode }: Desk): boolean {
  try {
    localStorage.setItem(key, JSON.stringify({ work, mayRunCode }));
    return true;
  } catch {
    return false;
  }
}

export async function openDesk(fragment: string): Promise<Desk> {
  const home: Desk = { key: HOME, work: firstWork(), isShared: false, ...stored(HOME), mayRunCode: true };
  if (!isLink(fragment)) return home;
  try {
    const work = await workIn(fragment);
    const key = `${HOME} ${hashOf(fragment)}`;
    return { key, isShared: true, work, mayRunCode: work.plugin === null, ...stored(key) };
  } catch (error) {
    return { ...home, notice: messageOf(error) };
  }
}
