import { mayWrite } from "../../cfg/cfg.js";
import { enclosed, splitOutside } from "../brackets.js";
import { NAME, type ProgramNames } from "../program-names.js";
import type { ItemGrammar } from "./grammar.js";

const IS_NAME = new RegExp(`^${NAME}$`, "u");
const JOINED = new RegExp(String.raw`^(${NAME}) ?(?:[@:^/=↦→]|\|?->) ?(.+)$`, "u");
const INITIAL = /^(?:[?⊥]|init(?:ial)?|entry|undef(?:ined)?)$/i;

/**
 * A variable and where it was written: `(x,1)`, `⟨x,ℓ1⟩`, `(1,x)`, `x@1`, `x₁`, `x ↦ {1,3}`. The label alone
 * will do, since its block says which variable it writes.
 */
export const definitions: ItemGrammar = {
  noun: "a definition",
  example: "{(x,1), (y,?)}",
  note: "(y,?) is the value that y starts with.",
  hasAngleBrackets: true,
  mayOmitGenFromKill: true,
  read(text, program) {
    for (const [name, where] of splittings(text, program)) {
      const places = splitOutside(enclosed(where, "{") ?? where, /,/g).map((each) => placeIn(each, program));
      if (IS_NAME.test(name) && places.every((place) => place !== undefined))
        return places.map((place) => `(${program.variable(name)},${place})`);
    }
    const label = program.label(text) ?? numberedDefinition(text, program);
    const block = program.blocks[program.indexOf(label ?? "") ?? -1];
    return block && mayWrite(block).length === 1 ? [`(${mayWrite(block)[0]},${label})`] : undefined;
  },
};

/** The ways to take the text as a name and a place. */
function splittings(text: string, program: ProgramNames): (readonly [name: string, where: string])[] {
  const pair = splitOutside(enclosed(text, "([") ?? "", /[,;]/g);
  if (pair.length === 2)
    return [
      [pair[0], pair[1]],
      [pair[1], pair[0]],
    ];
  const joined = JOINED.exec(enclosed(text, "([") ?? text);
  if (joined) return [[joined[1], joined[2]]];
  // `x12` is x at 12, or x1 at 2. It is read only if just one of them is a variable.
  const prefixes = [...program.variables].filter(
    (name) => text.startsWith(name) && /^_?(?:\p{N}+|\?|\(.+\))$/u.test(text.slice(name.length)),
  );
  return prefixes.length === 1 ? [[prefixes[0], text.slice(prefixes[0].length).replace(/^_/, "")]] : [];
}

function placeIn(text: string, program: ProgramNames): string | undefined {
  const label = program.label(text);
  const isInitial =
    label === undefined ? INITIAL.test(text) : label === "0" && program.indexOf(label) === undefined;
  return isInitial ? "?" : label;
}

/** `d3` is the definition at label 3 to some, and the third definition to others. It is read if only one fits, or both agree. */
function numberedDefinition(text: string, program: ProgramNames): string | undefined {
  const [, number] = /^d_?(\d+)$/i.exec(text.normalize("NFKC")) ?? [];
  const labels = program.blocks.filter((block) => mayWrite(block).length > 0).map(({ label }) => `${label}`);
  const readings = new Set(
    [labels[Number(number) - 1], labels.find((label) => label === number)].filter(Boolean),
  );
  return readings.size === 1 ? [...readings][0] : undefined;
}
