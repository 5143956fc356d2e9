import { WhilecError } from "../../error.js";
import type { Statement } from "../ast.js";
import { build } from "../builders.js";
import { hasCallIn } from "../calls.js";
import { isCompound } from "../compound.js";
import { CANONICAL, type ProcedureReading } from "../dialect.js";
import type { DialectSetting } from "../dialect-settings.js";
import type { Extension } from "../kinds.js";
import { LineIndex } from "../line-index.js";
import { originOfNoText } from "../origin.js";
import { sugarOf } from "../sugar/forms.js";
import { type Actions, createActions } from "./actions.js";
import { checkAccepted } from "./extension-checks.js";
import { BUILT_INS } from "./file-actions.js";
import { parse as runGrammar } from "./generated.js";
import { parse } from "./parse.js";
import type { OneOrMany } from "./statement-actions.js";
import { withTypes } from "./type-checks.js";

// Reads one block of a graph that was written by hand. Each is typed on its own.

const MAY_CALL_OR_RETURN = /\(|^\s*(?:call|return)\b/i;

/** `succ` and the like keep their usual meaning, unless they are among the `declared` procedures. */
const readingFor = (
  extensions: readonly Extension[],
  declared: ReadonlySet<string>,
): ProcedureReading | undefined =>
  extensions.includes("procedures")
    ? {
        isLikeMain: false,
        hasPascalHeading: false,
        builtIns: BUILT_INS.filter((name) => !declared.has(name)),
      }
    : undefined;

/** Reads a condition, as an `if` with no arms. */
export function parseLoneTest(
  text: string,
  extensions: readonly Extension[],
  settings: readonly DialectSetting[],
  declared: ReadonlySet<string> = new Set(),
): Statement {
  const actions = createActions(text, new LineIndex(text), {
    settings,
    procedures: readingFor(extensions, declared),
  });
  const test = runGrammar(text, { startRule: "LoneTest", actions });
  return typed(build.if(test, []), actions, extensions);
}

/**
 * Reads one simple statement. A jump needs no loop around it, and a `return` no procedure. The targets of a call stand
 * before a `:=` or after a `;`.
 */
export function parseLoneStatement(
  text: string,
  extensions: readonly Extension[],
  settings: readonly DialectSetting[],
  declared: ReadonlySet<string> = new Set(),
): Statement {
  if (extensions.includes("procedures") && MAY_CALL_OR_RETURN.test(text)) {
    const actions = createActions(text, new LineIndex(text), {
      settings,
      procedures: readingFor(extensions, declared),
    });
    actions.calls.isInGraph = true;
    const [node, ...others] = [runGrammar(text, { startRule: "LoneSimple", actions }) as OneOrMany].flat();
    const isPlain = others.length === 0 && sugarOf(node) === undefined;
    if (isPlain && (node.type === "Return" || hasCallIn(node))) return typed(node, actions, extensions);
  }
  const isJump = /^\s*(?:break|continue)[\s;]*$/i.test(text);
  const program = parse(isJump ? `repeat ${text} until true` : text, { extensions, dialect: settings });
  const [first] = program.body;
  const body = isJump && first.type === "Repeat" ? first.body : program.body;
  if (body.length !== 1 || isCompound(body[0]))
    throw new WhilecError("input", "a block is one simple statement, or the condition of a test");
  return body[0];
}

function typed(node: Statement, { state, file }: Actions, extensions: readonly Extension[]): Statement {
  if (state.extendedSyntaxAt === undefined) return node;
  const body = [{ ...node, origin: { id: 0, start: 0, end: state.text.length, type: undefined } }];
  const origin = { ...originOfNoText({ ...CANONICAL, settings: file.settings }), text: state.text };
  const program = withTypes({ type: "Program", body, origin }, body, state);
  checkAccepted(program, extensions, state);
  const { origin: _, ...block } = program.body[0];
  return block;
}
