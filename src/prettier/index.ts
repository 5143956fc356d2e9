import type { Plugin } from "prettier";
import { isWhilecError } from "../error.js";
import type { Program } from "../syntax/ast.js";
import { commentLike } from "../syntax/comments/directives.js";
import { checkSettings, type DialectSetting } from "../syntax/dialect-settings.js";
import type { ProgramOrigin } from "../syntax/origin.js";
import { openingComments, parse } from "../syntax/parse/parse.js";
import { documentOf } from "../syntax/print/print.js";
import { outlineOfProgram } from "../syntax/show.js";

// A Prettier 3 plugin. The printer places comments itself, so Prettier sees the program as one leaf.

export const languages: NonNullable<Plugin["languages"]> = [
  { name: "While", parsers: ["while"], extensions: [".while", ".wh", ".imp"], vscodeLanguageIds: ["while"] },
];

export const options: NonNullable<Plugin["options"]> = {
  whileDialect: {
    type: "string",
    category: "While",
    default: "",
    description: "The dialect settings, between commas.",
  },
};

const dialectIn = ({ whileDialect }: Record<string, unknown>): readonly DialectSetting[] =>
  checkSettings(`${whileDialect ?? ""}`.match(/[^\s,]+/g) ?? []);

/** Prettier gives `insertPragma` no options, so a text that needs a setting counts as having no comment. */
function originOf(text: string): ProgramOrigin {
  try {
    return parse(text, { extensions: "all" }).origin as ProgramOrigin;
  } catch {
    return parse("").origin as ProgramOrigin;
  }
}

export const parsers: NonNullable<Plugin<Program>["parsers"]> = {
  while: {
    astFormat: "while",
    hasPragma: (text) => /@(?:format|prettier)\b/.test(openingComments(text)),
    hasIgnorePragma: (text) => /@no(?:format|prettier)\b/.test(openingComments(text)),
    locStart: () => 0,
    locEnd: (program) => program.origin?.text.length ?? 0,
    parse(text, options) {
      const { filepath = "<input>" } = options;
      try {
        // Prettier has no channel for warnings, and a doubtful reading must not pass in silence.
        return parse(text, {
          dialect: dialectIn(options),
          extensions: "all",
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
    // `--debug-check` compares the trees before and after as JSON, which has no bigint.
    massageAstNode: (program) => ({ type: program.type, outline: outlineOfProgram(program) }),
    insertPragma(text) {
      const pragma = commentLike(originOf(text), "@format").text;
      const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
      return text.replace(
        /^(?:#!.*\s*)?/,
        (start) => start + pragma + lineEnd + (text === "" ? "" : lineEnd),
      );
    },
    print: ({ node }, { printWidth, tabWidth, useTabs }) =>
      documentOf(node, { printWidth, tabWidth, useTabs }),
  },
};

export default { languages, options, parsers, printers } as Plugin;
