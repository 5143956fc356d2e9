import { harmless } from "./palette.js";

/** Makes text safe in HTML, in XML and in Graphviz's HTML-like labels, inside attributes too. */
export function escapeMarkup(text: string): string {
  return harmless(text).replace(
    /[&<>"'\]]/g,
    (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`,
  );
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
