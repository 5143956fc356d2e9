import type { Program, Statement } from "../ast.js";
import type { Dialect } from "../dialect.js";
import type { LineIndex } from "../line-index.js";
import type { Group } from "../origin.js";
import { originOf } from "../origin.js";
import { desugar } from "../sugar/desugar.js";
import { mayPrecedeBlock } from "../sugar/forms.js";
import { createActions } from "./actions.js";
import { checkAmbiguities, checkRandom } from "./ambiguities.js";
import { attachComments } from "./attach-comments.js";
import { checkBraces } from "./brace-checks.js";
import { BraceClassifier, type BraceReading } from "./braces.js";
import { chooseClosingRule, mayHaveClosingWords, type NestingToken, NO_CLOSING_WORDS } from "./closers.js";
import { checkJumps } from "./extension-checks.js";
import { parse as runGrammar } from "./generated.js";
import { checkIndentation } from "./indentation.js";
import { checkLabels } from "./labels.js";
import type { ParserState, Warn } from "./parser-state.js";
import { withTypes } from "./type-checks.js";
import { usualBracket, usualClosers } from "./usual-delimiters.js";

export type FileTraits = Pick<Dialect, "byteOrderMark" | "lineEnd" | "settings">;

export interface OffsetWarning {
  readonly message: string;
  readonly offset: number;
}

export interface ParseResult {
  readonly program: Program;
  readonly warnings: readonly OffsetWarning[];
  readonly state: ParserState;
}

/** Reads a whole text with one reading of its braces. */
export function parseFile(
  text: string,
  lines: LineIndex,
  traits: FileTraits,
  reading: BraceReading,
): ParseResult {
  const { settings } = traits;
  const { isComment, allowsAssertions = /:=|[←≔]/.test(text) } = reading;
  const braces = text.includes("{") ? new BraceClassifier(text, reading, allowsAssertions) : undefined;
  let closingRule = NO_CLOSING_WORDS;
  if (mayHaveClosingWords(text)) {
    const actions = createActions(text, lines, { isComment, settings, braces });
    const tokens: (NestingToken | null)[] = runGrammar(text, { startRule: "Prescan", actions });
    closingRule = chooseClosingRule(
      tokens.filter((token) => token !== null),
      lines,
    );
  }
  const actions = createActions(text, lines, { closingRule, isComment, settings, braces });
  const body: Statement[] = runGrammar(text, { startRule: "Program", actions });
  const { state, file, separators, statements } = actions;
  // The `:=` that allowed assertions may have been in a comment.
  if (allowsAssertions && separators.assertion && !statements.hasColonEquals)
    return parseFile(text, lines, traits, { ...reading, allowsAssertions: false });

  const warnings: OffsetWarning[] = Array.from(file.warnings, ([message, offset]) => ({ message, offset }));
  const warn: Warn = (message, offset) => warnings.push({ message, offset });
  const { group: headerGroup, parameters, heading, periodAt: period } = actions.wrapper;
  const outermost = actions.nesting.allGroups[0];
  const wrapper = headerGroup ?? (heading ? undefined : wrapperOf(body, outermost));
  const block =
    wrapper || (!heading && !statements.hasSugar)
      ? undefined
      : wrapperOf(
          body.filter((node) => !mayPrecedeBlock(node)),
          outermost,
        );
  if (statements.hasLabels) checkLabels(body, state);
  const compounds = statements.compounds.sort((a, b) => originOf(a).start - originOf(b).start);
  const hasBraceComments = state.comments.some((comment) => comment.kind === "brace");
  checkBraces(compounds, actions, wrapper ?? block, warn);
  const dialect: Dialect = {
    ...traits,
    kind: file.kind,
    ...usualClosers(compounds, warn),
    mixesAssignSigns: statements.hasColonEquals && statements.hasPlainEquals,
    bracket: usualBracket(compounds, wrapper ?? block, hasBraceComments),
    hasBraceComments,
    words: state.words,
    names: [...state.respeltNames],
    semicolons: separators.usualSemicolons(),
    firstLayouts: statements.firstLayouts,
  };
  if (!settings.includes("greedy-bodies")) checkIndentation(body, state, warn);
  const origin = {
    text,
    dialect,
    comments: state.comments,
    wrapper,
    block,
    heading,
    period,
    parameters,
    written: statements.hasSugar || block || headerGroup || state.needsTypes ? body : undefined,
    ids: statements.nextId,
  };
  checkAmbiguities(body, origin, state, warn);
  if (state.extensions.has("jumps")) checkJumps(body, state, warn);
  attachComments(body, origin, lines);
  const program: Program = {
    type: "Program",
    body: origin.written ? desugar(body) : body,
    origin: state.extendedSyntaxAt === undefined ? origin : { ...origin, hasWiderSyntax: true },
  };
  const typed = state.needsTypes ? withTypes(program, body, state) : program;
  checkRandom(typed.body, state, warn);
  return { program: typed, warnings, state };
}

function wrapperOf(body: readonly Statement[], outermost: Group | undefined): Group | undefined {
  if (outermost === undefined || outermost.bracket === "parens") return undefined;
  return body.every((node) => node.origin?.groups?.[0] === outermost) ? outermost : undefined;
}
