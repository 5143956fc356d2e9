import type {
  Diagnostic,
  FormattingOptions,
  Hover,
  Position,
  Range,
  TextEdit,
} from "vscode-languageserver-types";

// What the server asks of a worker process, and what it gets back. Positions are the protocol's.

/** The `source` of every diagnostic. */
export const SOURCE = "whilec";

/** What a worker is started with. */
export interface WorkerSettings {
  /** A trusted folder, from which the config is looked for. Without it, no code of the user's runs. */
  readonly folder: string | undefined;
  /** The level, where no config gives one. */
  readonly level: 1 | 2 | 3;
}

export interface Fix {
  readonly title: string;
  readonly edits: TextEdit[];
  /** What it makes go away. */
  readonly diagnostics?: Diagnostic[];
}

/** Each is about the text that is sent with it. */
export interface Questions {
  diagnostics(): Diagnostic[];
  quickFixes(range: Range): Fix[];
  fixAll(): Fix | undefined;
  hover(position: Position): Hover | undefined;
  definitions(position: Position): Range[];
  format(options: FormattingOptions): TextEdit[];
}

export interface Question<Name extends keyof Questions = keyof Questions> {
  readonly name: Name;
  readonly text: string;
  readonly parameters: Parameters<Questions[Name]>;
}

export type QuestionAnswer<Name extends keyof Questions> = ReturnType<Questions[Name]>;

export type QuestionReply<Name extends keyof Questions = keyof Questions> =
  | { readonly kind: "answer"; readonly value: QuestionAnswer<Name> | undefined }
  | { readonly kind: "failure"; readonly message: string };
