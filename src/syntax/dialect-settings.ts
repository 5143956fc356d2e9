import { WhilecError } from "../error.js";
import { didYouMean } from "../wording.js";

/** Where courses disagree about what a text means, one of these decides. See docs/language.md. */
export const SETTINGS = [
  "greedy-bodies",
  "for-inclusive",
  "for-exclusive",
  "percent-comments",
  "hash-not-equal",
  "else-required",
  "explicit-line-ends",
  "c-truth",
  "global-names",
  "local-names",
] as const;

export type DialectSetting = (typeof SETTINGS)[number];

const isSetting = (name: unknown): name is DialectSetting => SETTINGS.includes(name as DialectSetting);
const OPPOSITES: Partial<Record<DialectSetting, DialectSetting>> = {
  "for-inclusive": "for-exclusive",
  "for-exclusive": "for-inclusive",
  "global-names": "local-names",
  "local-names": "global-names",
};

export function checkSettings(names: unknown): readonly DialectSetting[] {
  if (!Array.isArray(names)) throw new WhilecError("usage", "the dialect must be a list of settings");
  for (const name of names) {
    if (!isSetting(name))
      throw new WhilecError(
        "usage",
        `there is no dialect setting "${name}".${didYouMean(`${name}`, SETTINGS)}`,
      );
    if (names.includes(OPPOSITES[name]))
      throw new WhilecError("usage", `${name} and ${OPPOSITES[name]} exclude each other`);
  }
  return names;
}

const COMMENT = /(?:\/\/|#|--|\/\*|\(\*|\{-?|%)[ \t]*dialect[ \t]*:([\w \t,-]*)/gi;

/** The given settings and those of `// dialect:` comments, which must be found before the text can be parsed. */
export function settingsIn(
  text: string,
  given: readonly DialectSetting[],
  warn: (message: string, offset: number) => void,
): DialectSetting[] {
  const settings = new Set(given);
  for (const { 1: list, index } of /dialect/i.test(text) ? text.matchAll(COMMENT) : []) {
    const before = text.slice(Math.max(0, index - 200), index);
    // After an odd number of quotes on its line, the match is inside a quoted text.
    if (/^[^"\n]*(?:"[^"\n]*"[^"\n]*)*"[^"\n]*$/.test(before.slice(before.lastIndexOf("\n") + 1))) continue;
    for (const name of list.match(/\w[\w-]*/g) ?? []) {
      if (!isSetting(name)) {
        warn(`there is no dialect setting "${name}".${didYouMean(name, SETTINGS)}`, index);
        break;
      }
      if (settings.delete(OPPOSITES[name] as DialectSetting))
        warn(`this comment overrides the setting ${OPPOSITES[name]}`, index);
      settings.add(name);
    }
  }
  return [...settings];
}
