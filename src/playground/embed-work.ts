import type { Work } from "./work.js";

const START = '<script type="application/json" id="start">';

/** Embeds the work that the built page shows when it opens. */
export function pageOpeningOn(page: string, start: Partial<Work>): string {
  return page.replace(`${START}{}`, () => START + JSON.stringify(start).replaceAll("<", "\\u003c"));
}
