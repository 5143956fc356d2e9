import type { Doc, Plugin } from "prettier";
import { isWhilecError } from "../error.js";
import type { Program } from "../syntax/ast.js";
import { parse } from "../syntax/parse/parse.js";
import { writeDocument } from "../syntax/print/print.js";

// A Prettier 3 plugin. The printer places comments itself, so Prettier sees the program as one leaf.

export const languages: NonNullable<Plugin["languages"]> = [
  { name: "While", parsers: ["while"], extensions: [".while", ".wh", ".imp"], vscodeLanguageIds: ["while"] },
];

export const parsers: NonNullable<Plugin<Program>["parsers"]> = {
  while: {
    astFormat: "while",
    locStart: () => 0,
    locEnd: (program) => program.origin?.text.length ?? 0,
    parse(text, { filepath = "<input>" }) {
      try {
        // Prettier has no channel for warnings, and a doubtful reading must not pass in silence.
        return parse(text, {
          onWarning: ({ line, column, message }) =>
            console.warn(`${filepath}:${line}:${column}: warning: ${message}`),
        });
      } catch (error) {
        if (!isWhilecError(error) || error.line === undefined) throw error;
        const { message, line, column } = error;
        throw Object.assign(new SyntaxError(`${message} (${line}:${column})`), {
          loc: { start: { line, column } },
        });
      }
    },
  },
};

export const printers: NonNullable<Plugin<Program>["printers"]> = {
  while: {
    getVisitorKeys: () => [],
    print({ node }, { printWidth, tabWidth, useTabs }) {
      const pieces: Doc[] = [];
      writeDocument(node, { printWidth, tabWidth, useTabs }, (piece) => pieces.push(piece));
      return pieces;
    },
  },
};

export default { languages, parsers, printers } as Plugin;
