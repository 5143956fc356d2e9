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
