import type { Lines } from "../line-index.js";
import { Bodies } from "./body-actions.js";
import { type ClosingRule, NO_CLOSING_WORDS } from "./closers.js";
import { Expressions } from "./expression-actions.js";
import type { Places } from "./expression-spans.js";
import { FileActions, type FileOptions } from "./file-actions.js";
import { Reader } from "./parser-state.js";
import { SeparatorActions } from "./separator-actions.js";
import { Statements } from "./statement-actions.js";
import { SugarActions } from "./sugar-actions.js";
import { WrapperActions } from "./wrapper-actions.js";

export interface ActionOptions extends FileOptions {
  /** By default, no body runs to a closing word. */
  readonly closingRule?: ClosingRule;
  readonly places?: Places;
}

/** All that the grammar calls during one run. Each member uses only those above it. */
export interface Actions {
  readonly reader: Reader;
  readonly file: FileActions;
  readonly expressions: Expressions;
  readonly separators: SeparatorActions;
  readonly bodies: Bodies;
  readonly wrapper: WrapperActions;
  readonly statements: Statements;
  readonly sugar: SugarActions;
}

export function createActions(text: string, lines: Lines, options: ActionOptions = {}): Actions {
  const reader = new Reader(text, lines, options.places);
  const file = new FileActions(reader, options);
  const expressions = new Expressions(reader, file);
  const separators = new SeparatorActions(reader, file);
  const bodies = new Bodies(reader, file, separators, options.closingRule ?? NO_CLOSING_WORDS);
  const wrapper = new WrapperActions(reader, file, bodies);
  const statements = new Statements(reader, expressions, bodies);
  const sugar = new SugarActions(reader, file, expressions, separators, statements);
  return { reader, file, expressions, separators, bodies, wrapper, statements, sugar };
}
