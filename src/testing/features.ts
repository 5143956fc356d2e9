import { EXTENSIONS, type Extension } from "../syntax/kinds.js";

/** An extension, or `repeat`: the loops of the extension `jumps`, without `break`, `continue` and `halt`. */
export type Feature = Extension | "repeat";

/** What generated programs have beyond the core language. */
export type Features = readonly Feature[] | "all";

/** The features in a fixed order, with `repeat` wherever `jumps` is. */
export function listOfFeatures(features: Features): Feature[] {
  const has = (name: Feature): boolean => features === "all" || features.includes(name);
  return [...EXTENSIONS.filter(has), ...(has("jumps") || has("repeat") ? (["repeat"] as const) : [])];
}

// Each name has the same type in all generated programs, so that their parts can be put together.

/** By name, with their sizes. */
export const ARRAYS: ReadonlyMap<string, bigint | undefined> = new Map([
  ["p", 8n],
  ["q", undefined],
  ["w", undefined],
  ["z", 10n ** 12n],
]);

export const BOOLEANS: readonly string[] = ["f", "g", "h"];

/** Declarations for the booleans and the sized arrays that a text names. */
export function declarationsFor(text: string): string[] {
  const words = new Set(text.match(/\w+/g));
  const sized = [...ARRAYS].filter(([name, size]) => size !== undefined && words.has(name));
  const booleans = BOOLEANS.filter((name) => words.has(name));
  return [
    ...sized.map(([name, size]) => `int ${name}[${size}]`),
    ...(booleans.length > 0 ? [`bool ${booleans.join(", ")}`] : []),
  ];
}
