import { ARGUMENT } from "../latex.js";

const DEFINITION = new RegExp(
  String.raw`\\(?:(?:re)?newcommand|DeclareMathOperator|def)\*?\{?\\([a-zA-Z]+)\}? ?(?:\[(\d)\])?(${ARGUMENT})`,
  "g",
);
const ARGUMENTS = new RegExp(ARGUMENT, "g");

/** Macros may use each other, or themselves. */
const MOST_ROUNDS = 4;
const MOST_GROWTH = 10_000;

/** Gives the function that expands the LaTeX macros which `source` defines. */
export function macroExpanderFor(source: string): (line: string) => string {
  const macros = new Map(
    Array.from(source.matchAll(DEFINITION), ([, name, arity = "0", body]) => [
      name,
      {
        use: new RegExp(String.raw`\\${name}(?![a-zA-Z])((?:${ARGUMENT}){${arity}})(?:\{\})?`, "g"),
        body: body.replace(/(?<!\\)%.*|\n\s*/g, ""),
      },
    ]),
  );
  if (macros.size === 0) return (line) => line;
  return (line) => {
    let [text, growth] = [line, 0];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      for (const { use, body } of macros.values()) {
        text = text.replace(use, (whole, written: string) => {
          if (growth > MOST_GROWTH) return whole;
          const values = written.match(ARGUMENTS) ?? [];
          const expansion = body
            .slice(1, -1)
            .replace(/#(\d)/g, (_, number) => values[number - 1]?.slice(1, -1) ?? "");
          growth += expansion.length;
          // The space keeps a command at the end apart from a letter that follows.
          return /\\[a-zA-Z]+$/.test(expansion) ? `${expansion} ` : expansion;
        });
      }
    }
    return text;
  };
}
