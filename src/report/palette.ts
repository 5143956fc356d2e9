type Paint = (text: string) => string;

export type Palette = Readonly<Record<"bold" | "dim" | "red" | "green" | "yellow" | "cyan", Paint>>;

function palette(paint: (on: number, off: number) => Paint): Palette {
  return {
    bold: paint(1, 22),
    dim: paint(2, 22),
    red: paint(31, 39),
    green: paint(32, 39),
    yellow: paint(33, 39),
    cyan: paint(36, 39),
  };
}

export const PLAIN: Palette = palette(() => (text) => text);
export const COLOURS: Palette = palette((on, off) => (text) => `\x1b[${on}m${text}\x1b[${off}m`);

/** Replaces control characters by their pictures, so that a file cannot steer a terminal or break XML. */
export function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]|[\ufffe\uffff]|\p{Cs}/gu, (character) =>
    character < " " ? String.fromCharCode(0x2400 + character.charCodeAt(0)) : "\ufffd",
  );
}
