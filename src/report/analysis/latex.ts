import { type Formula, type FormulaPart, plainText, type Table, type TableCell } from "./formula.js";
import { code, SYMBOLS } from "./latex-text.js";
import type { Typesetter } from "./typeset.js";

// The output needs no package, so that it can be pasted into any document or slide.

/** A wider table, which only a chain can be, continues in another below. */
const MOST_COLUMNS = 10;

export const latex: Typesetter = {
  heading: (text) => `\\medskip\\noindent$${code(text)}$\\par\\nobreak\\smallskip\n`,
  title: (text) => `% ${text}\n`,
  table({ header, rows }: Table) {
    const pieces: string[] = [];
    for (let from = 1; from < header.length; from += MOST_COLUMNS) {
      const columnsOf = <T>(row: readonly T[]): T[] => [row[0], ...row.slice(from, from + MOST_COLUMNS)];
      const lines = [columnsOf(header).map(math), ...rows.map((row) => columnsOf(row).map(cell))].map(rowOf);
      const columns = `l|${"l".repeat(columnsOf(header).length - 1)}`;
      pieces.push(
        `\\begin{tabular}{${columns}}\n${lines[0]}  \\hline\n${lines.slice(1).join("")}\\end{tabular}\n`,
      );
    }
    return pieces.join("\n");
  },
  equations(system) {
    const lines = system.map(({ left, right }) => rowOf([math(left), math(right)]));
    return `\\begin{tabular}{r@{$\{}={}$}l}\n${lines.join("")}\\end{tabular}\n`;
  },
};

const rowOf = (cells: readonly string[]): string => `  ${cells.join(" & ")} \\\\\n`;

function cell({ formula, isMarked }: TableCell): string {
  return isMarked ? `\\underline{${math(formula)}}` : math(formula);
}

function math(formula: Formula): string {
  const [only] = formula;
  if (plainText(formula) === "") return "";
  if (formula.length === 1 && typeof only === "object" && "word" in only) return word(only.word);
  return `$${formula.map(part).join("")}$`;
}

function word(text: string): string {
  return /^[A-Za-z\d]+(?: [a-z]+)*$/.test(text) ? text : `$${code(text)}$`;
}

function part(piece: FormulaPart): string {
  if (typeof piece === "string") {
    return /^(?:[()]| [−∪∩⊔] |)$/.test(piece) ? (SYMBOLS[piece.trim()] ?? piece) : code(piece);
  }
  if ("word" in piece) return `\\mathit{${piece.word}}`;
  if ("set" in piece) {
    if (piece.set.length === 1 && piece.set[0] === "⊥") return SYMBOLS["⊥"];
    return piece.set.length === 0 ? SYMBOLS["∅"] : `\\{${piece.set.map(code).join(", ")}\\}`;
  }
  const name = /^[A-Za-z]+$/.test(piece.unknown) ? `\\mathrm{${piece.unknown}}` : code(piece.unknown);
  if (piece.label === undefined) return name;
  return `${name}(${typeof piece.label === "number" ? piece.label : code(piece.label)})`;
}
