import type { Work } from "./work.js";

const START = '<script type="application/json" id="start">';

/** The built page, set to open on some work. */
export function pageOpeningOn(page: string, start: Partial<Work>): string {
  return page.replace(`${START}{}`, () => START + JSON.stringify(start).replaceAll("<", "\\u003c"));
}
