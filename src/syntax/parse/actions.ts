import type { LineIndex } from "../line-index.js";
import { ArrayActions } from "./array-actions.js";
import { BodyActions } from "./body-actions.js";
import { CallActions } from "./call-actions.js";
import { ChoiceActions } from "./choice-actions.js";
import { type ClosingRule, NO_CLOSING_WORDS } from "./closers.js";
import { DeclarationActions } from "./declaration-actions.js";
import { DefinitionActions } from "./definition-actions.js";
import { ExpressionActions } from "./expression-actions.js";
import type { SpanRecorder } from "./expression-spans.js";
import { FileActions, type FileOptions } from "./file-actions.js";
import { JumpActions } from "./jump-actions.js";
import { NestingActions } from "./nesting-actions.js";
import { ParserState } from "./parser-state.js";
import { SeparatorActions } from "./separator-actions.js";
import { SignatureActions } from "./signature-actions.js";
import { StatementActions } from "./statement-actions.js";
import { SugarActions } from "./sugar-actions.js";
import { WrapperActions } from "./wrapper-actions.js";

export interface ActionOptions extends FileOptions {
  /** By default, no body runs to a closing word. */
  readonly closingRule?: ClosingRule;
  readonly spans?: SpanRecorder;
}

/** All that the grammar calls during one run. Each member uses only those above it. */
export interface Actions {
  readonly state: ParserState;
  readonly file: FileActions;
  readonly expressions: ExpressionActions;
  readonly separators: SeparatorActions;
  readonly nesting: NestingActions;
  readonly bodies: BodyActions;
  readonly wrapper: WrapperActions;
  readonly statements: StatementActions;
  readonly sugar: SugarActions;
  readonly declarations: DeclarationActions;
  readonly arrays: ArrayActions;
  readonly choices: ChoiceActions;
  readonly jumps: JumpActions;
  readonly signatures: SignatureActions;
  readonly definitions: DefinitionActions;
  readonly calls: CallActions;
}

export function createActions(text: string, lines: LineIndex, options: ActionOptions = {}): Actions {
  const state = new ParserState(text, lines, options.spans, options.procedures !== undefined);
  const file = new FileActions(state, options);
  const expressions = new ExpressionActions(state, file);
  const separators = new SeparatorActions(state, file);
  const nesting = new NestingActions(state, separators);
  const bodies = new BodyActions(state, file, separators, nesting, options.closingRule ?? NO_CLOSING_WORDS);
  const wrapper = new WrapperActions(state, file, nesting);
  const statements = new StatementActions(state, expressions, separators, nesting);
  const sugar = new SugarActions(state, file, expressions, separators, statements);
  const declarations = new DeclarationActions(state, file, statements);
  const arrays = new ArrayActions(state, expressions, statements);
  const choices = new ChoiceActions(state, expressions, nesting, bodies, statements);
  const jumps = new JumpActions(state, nesting, bodies, statements);
  const signatures = new SignatureActions(state);
  const definitions = new DefinitionActions(state, separators, bodies, statements);
  const calls = new CallActions(state, expressions, statements, sugar, definitions);
  return {
    state,
    file,
    expressions,
    separators,
    nesting,
    bodies,
    wrapper,
    statements,
    sugar,
    declarations,
    arrays,
    choices,
    jumps,
    signatures,
    definitions,
    calls,
  };
}
