import { WhilecError } from "../error.js";
import { didYouMean } from "../wording.js";
import type { Pass } from "./pass.js";

const nameIn = (field: unknown): string | undefined => (typeof field === "string" ? field : undefined);

/** The name of the pass that a plugin is to stand beside. */
const neighbourOf = ({ before, after }: Pass): string | undefined => nameIn(after) ?? nameIn(before);

/**
 * Puts plugins among `passes`: each just before or after the pass that it names, and otherwise last. Plugins that
 * ask for the same place keep their order. `known` has every name that a plugin may give, in this list or not.
 */
export function withPlugins(
  passes: readonly Pass[],
  plugins: readonly Pass[],
  known: readonly string[],
): Pass[] {
  for (const plugin of plugins) checkNames(plugin, known);
  const present = new Set([...passes, ...plugins].map(({ name }) => name));
  const waiting = new Set(plugins.filter((plugin) => present.has(neighbourOf(plugin) as string)));
  const last = plugins.filter((plugin) => !waiting.has(plugin));

  function withNeighbours(pass: Pass): Pass[] {
    const neighbours = [...waiting].filter((plugin) => neighbourOf(plugin) === pass.name);
    for (const plugin of neighbours) waiting.delete(plugin);
    return [
      ...neighbours.filter(({ after }) => after !== pass.name).flatMap(withNeighbours),
      pass,
      ...neighbours.filter(({ after }) => after === pass.name).flatMap(withNeighbours),
    ];
  }

  const ordered = [...passes, ...last].flatMap(withNeighbours);
  if (waiting.size > 0) {
    const names = Array.from(waiting, ({ name }) => `"${name}"`).join(", ");
    throw new WhilecError("usage", `"before" and "after" go in a circle, so there is no place for ${names}`);
  }
  for (const plugin of plugins) checkBefore(plugin, ordered);
  return ordered;
}

function checkNames({ name, before, after }: Pass, known: readonly string[]): void {
  for (const [key, other] of Object.entries({ before: nameIn(before), after: nameIn(after) })) {
    if (other === undefined || known.includes(other)) continue;
    const problem = `the pass "${name}" is to run ${key} "${other}", but there is no such pass.`;
    throw new WhilecError("usage", problem + didYouMean(other, known));
  }
}

/** A plugin that gives both names is placed by `after`, so `before` may still fail. */
function checkBefore(plugin: Pass, ordered: readonly Pass[]): void {
  const { name, before, after } = plugin;
  const limit = ordered.findIndex((pass) => pass.name === before);
  if (limit < 0 || ordered.indexOf(plugin) < limit) return;
  throw new WhilecError(
    "usage",
    `the pass "${name}" cannot run both after "${after}" and before "${before}"`,
  );
}
