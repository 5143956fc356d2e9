// The words with which an answer that shows its iteration marks the steps.

const STEP = "(?:step|iter(?:ation)?|round|pass)";
const heading = (...forms: string[]): RegExp =>
  new RegExp(String.raw`^[%#*/\s"]*(?:${forms.join("|")})\b`, "i");

/** Heads a column that numbers the steps. */
export const STEP_COLUMN = new RegExp(String.raw`^${STEP}s?\b`, "i");

export const SOLUTION = heading(
  "(?:the )?(?:final |least |greatest )?(?:solution|result|answer|fix(?:ed)?[ -]?point)",
);

/** What stands above this is the solution. */
export const WORKING = /^[%#*/\s"]*(?:working|derivation|calculation)s?[\s:,;*]*$/i;

export const FIRST_STEP = heading("initial(?:ly|i[sz]ation)?", `${STEP} ?[01]`, `(?:1st|1\\.|first) ${STEP}`);

const LATER_STEP = heading(
  String.raw`${STEP} ?\d+`,
  String.raw`(?:\d+(?:nd|rd|th|st|\.)|second|third|fourth|last|final) ${STEP}`,
  "(?:after |with )?(?:widening|narrowing)",
  "correction",
);

/** The cells from this line on replace earlier ones. */
export const startsStep = (line: string): boolean =>
  [SOLUTION, WORKING, FIRST_STEP, LATER_STEP].some((pattern) => pattern.test(line));
