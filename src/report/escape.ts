/** Replaces control characters by their pictures, so that a file cannot steer a terminal or break XML. */
export function escapeControls(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]|\p{Cs}/gu, (character) =>
    character < " " ? String.fromCharCode(0x2400 + character.charCodeAt(0)) : "\ufffd",
  );
}

/** Makes text safe in HTML, in XML and in Graphviz's HTML-like labels, inside attributes too. */
export function escapeMarkup(text: string): string {
  return escapeControls(text).replace(
    /[&<>"'\]]/g,
    (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`,
  );
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
