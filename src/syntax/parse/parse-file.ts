import { firstWhere } from "../../collections/bisect.js";
import type { Program, Statement } from "../ast.js";
import type { Dialect, ProcedureReading } from "../dialect.js";
import type { LineIndex } from "../line-index.js";
import type { Group } from "../origin.js";
import { originOf } from "../origin.js";
import { formalNamesOf, isDefinition, isMain, mainStatementsIn } from "../procedures/definitions.js";
import { resultsOf } from "../procedures/signature.js";
import { desugar } from "../sugar/desugar.js";
import { mayPrecedeBlock } from "../sugar/forms.js";
import { bodiesOfProgram } from "../walk.js";
import { createActions } from "./actions.js";
import { checkAmbiguities, checkRandom } from "./ambiguities.js";
import { attachComments } from "./attach-comments.js";
import { checkBraces } from "./brace-checks.js";
import { BraceClassifier, type BraceReading } from "./braces.js";
import { chooseClosingRule, mayHaveClosingWords, type NestingToken, NO_CLOSING_WORDS } from "./closers.js";
import { checkDefinitions } from "./definition-checks.js";
import { checkJumps } from "./extension-checks.js";
import { BUILT_INS } from "./file-actions.js";
import { parse as runGrammar } from "./generated.js";
import { checkIndentation } from "./indentation.js";
import { checkLabels } from "./labels.js";
import { checkCallsInExpressions, linkCalls } from "./link-calls.js";
import type { ParserState, Warn } from "./parser-state.js";
import { checkPassing } from "./passing-checks.js";
import { settleOwnNames, withProcedures } from "./scope-checks.js";
import { withTypes } from "./type-checks.js";
import { usualBracket, usualClosers } from "./usual-delimiters.js";

export type FileTraits = Pick<Dialect, "byteOrderMark" | "lineEnd" | "settings" | "procedures">;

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
  const { settings, procedures } = traits;
  const { isComment, allowsAssertions = /:=|[←≔]/.test(text) } = reading;
  const braces = text.includes("{") ? new BraceClassifier(text, reading, allowsAssertions) : undefined;
  let closingRule = NO_CLOSING_WORDS;
  if (mayHaveClosingWords(text)) {
    const actions = createActions(text, lines, { isComment, settings, braces, procedures });
    const tokens: (NestingToken | null)[] = runGrammar(text, { startRule: "Prescan", actions });
    closingRule = chooseClosingRule(
      tokens.filter((token) => token !== null),
      lines,
    );
  }
  const actions = createActions(text, lines, { closingRule, isComment, settings, braces, procedures });
  const body: Statement[] = runGrammar(text, { startRule: "Program", actions });
  const { state, file, separators, statements } = actions;
  // The `:=` that allowed assertions may have been in a comment.
  if (allowsAssertions && separators.assertion && !statements.hasColonEquals)
    return parseFile(text, lines, traits, { ...reading, allowsAssertions: false });
  const corrected = procedures && correctedReading(procedures, body, actions.calls.callees);
  if (corrected) return parseFile(text, lines, { ...traits, procedures: corrected }, reading);

  const warnings: OffsetWarning[] = Array.from(file.warnings, ([message, offset]) => ({ message, offset }));
  const warn: Warn = (message, offset) => warnings.push({ message, offset });
  const { group: headerGroup, heading, periodAt: period } = actions.wrapper;
  const main = procedures && body.find(isMain);
  const parameters = main
    ? { all: formalNamesOf(main), results: resultsOf(main.sugar.signature) }
    : actions.wrapper.parameters;
  const { allGroups } = actions.nesting;
  const outermost = procedures ? firstGroupOutsideProcedures(allGroups, body) : allGroups[0];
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
  const definitions = procedures ? body.filter(isDefinition) : [];
  checkBraces(procedures ? [...definitions, ...compounds] : compounds, actions, wrapper ?? block, warn);
  const dialect: Dialect = {
    ...traits,
    kind: file.kind,
    ...usualClosers(compounds, warn),
    mixesAssignSigns: statements.hasColonEquals && statements.hasPlainEquals,
    bracket: usualBracket(
      procedures ? [...compounds, ...definitions] : compounds,
      wrapper ?? block,
      hasBraceComments,
    ),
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
  if (procedures) {
    checkDefinitions(body, origin, state);
    settleOwnNames(body, origin);
    linkCalls(body, state);
  }
  checkAmbiguities(body, origin, state, warn);
  if (state.extensions.has("jumps")) checkJumps(body, state, warn);
  attachComments(body, origin, lines);
  const program: Program = {
    type: "Program",
    body: origin.written ? desugar(mainStatementsIn(body)) : body,
    origin: state.extendedSyntaxAt === undefined ? origin : { ...origin, hasWiderSyntax: true },
  };
  const scoped = procedures ? withProcedures(program, body, state, warn) : program;
  const typed = state.needsTypes ? withTypes(scoped, body, state) : scoped;
  if (procedures) {
    checkCallsInExpressions(typed, state);
    checkPassing(typed, warn);
  }
  checkRandom(bodiesOfProgram(typed).flat(), state, warn);
  return { program: typed, warnings, state };
}

/** The reading that a file's procedures call for, if it is not the one that was tried. */
function correctedReading(
  tried: ProcedureReading,
  written: readonly Statement[],
  callees: ReadonlySet<string>,
): ProcedureReading | undefined {
  const defined = new Set(written.filter(isDefinition).map(({ sugar }) => sugar.signature.name));
  const builtIns = [...callees]
    .flatMap((name) => (defined.has(name) ? [] : name.toLowerCase()))
    .filter((name) => BUILT_INS.includes(name) && !tried.builtIns.includes(name));
  if (builtIns.length > 0) return { ...tried, builtIns: [...tried.builtIns, ...builtIns] };
  // A library in TIP's form, with no keyword before its functions, has `input` and numeric tests too.
  const isBareLibrary = written.every((node) => isDefinition(node) && node.sugar.signature.keyword === "");
  const isLikeMain = defined.has("main") || isBareLibrary;
  return tried.isChecked || isLikeMain === tried.isLikeMain
    ? undefined
    : { ...tried, isLikeMain, isChecked: true };
}

function firstGroupOutsideProcedures(
  groups: readonly Group[],
  written: readonly Statement[],
): Group | undefined {
  const spans = written.filter(isDefinition).map(originOf);
  return groups.find(({ start }) => !(spans[firstWhere(spans, ({ end }) => end > start)]?.start <= start));
}

function wrapperOf(body: readonly Statement[], outermost: Group | undefined): Group | undefined {
  if (outermost === undefined || outermost.bracket === "parens") return undefined;
  return body.every((node) => node.origin?.groups?.[0] === outermost) ? outermost : undefined;
}
