import type { Work } from "./work.js";

const START = '<script type="application/json" id="start">';

/** JSON that cannot end the script element which holds it. */
export const embeddedJson = (start: Partial<Work>): string =>
  JSON.stringify(start).replaceAll("<", "\\u003c");

/** Embeds the work that the built page shows when it opens. */
export function pageOpeningOn(page: string, start: Partial<Work>): string {
  return page.replace(`${START}{}`, () => START + embeddedJson(start));
}
