import type { Warning } from "../../error.js";
import { someOf } from "../../wording.js";
import type { Typesetter } from "./typeset.js";

/** Loads the typesetter of a format only when it is needed, and warns of what pdflatex cannot set. */
export async function typesetIn(
  format: "table" | "latex",
  write: (typesetter: Typesetter) => string[],
  warn: (warning: Warning) => void,
): Promise<string[]> {
  if (format === "table") return write((await import("./markdown.js")).markdown);
  const sections = write((await import("./latex.js")).latex);
  const foreign = someOf((await import("./latex-text.js")).unsupportedByPdflatex(sections.join("")), 8);
  if (foreign !== "")
    warn({ message: `pdflatex cannot set ${foreign}: use xelatex or lualatex, with a font that has them` });
  return sections;
}
