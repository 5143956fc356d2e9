// The library words its messages for the command line. The page has controls in place of flags.

/** The Run tab's field for each flag of `whilec run`. */
const RUN_FIELDS: Readonly<Record<string, string>> = {
  call: "Call",
  set: "Initial values",
  input: "Input",
  choices: "Choices",
};

/** Turns a counterexample's flags into what to type under Run. */
function runInstructions(flags: string): string {
  const fields = [...flags.matchAll(/ --(\w+) (?:'([^']*)'|"([^"]*)"|(\S+))/g)]
    .filter(([, flag]) => Object.hasOwn(RUN_FIELDS, flag))
    .map(([, flag, ...values]) => `\n  ${RUN_FIELDS[flag]}: ${values.join("") || "(leave it empty)"}`);
  return `To see the right run, open the Run tab${fields.length > 0 ? ` and fill in:${fields.join("")}` : "."}`;
}

/** The message, with the page's controls for the flags that it names. */
export function inPageTerms(message: string): string {
  const setting = /\bdialect setting ([a-z]+(?:-[a-z]+)+)/.exec(message)?.[1];
  const reworded = message
    .replace(/--live-out (?=says|names)/, "the Live-out field ")
    .replace(/: use --format \w+$/, "")
    .replace(/^To see the right run:\n {2}whilec run \S+(.*)$/m, (_, flags) => runInstructions(flags));
  return setting === undefined
    ? reworded
    : `${reworded}. To choose a setting, start the program with a comment such as // dialect: ${setting}`;
}
