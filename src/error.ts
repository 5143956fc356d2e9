/** A place in a source text. Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Sorts by place in the source. What has no place comes first. */
export function byPosition(a: Partial<Position>, b: Partial<Position>): number {
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

/** Something that whilec accepted but that the author may not have meant. */
export interface Warning extends Partial<Position> {
  readonly message: string;
}

/**
 * - `input`: the program or graph is not valid.
 * - `usage`: an option is not valid.
 * - `pass`: a pass or an analysis crashed or broke its contract.
 * - `difference`: verification saw a pass change what a program does.
 */
export type ErrorKind = "input" | "usage" | "pass" | "difference";

/** The one error that whilec throws on purpose. */
export class WhilecError extends Error {
  override readonly name = "WhilecError";
  readonly kind: ErrorKind;
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(kind: ErrorKind, message: string, options: Partial<Position> & { cause?: unknown } = {}) {
    super(message, options);
    this.kind = kind;
    this.line = options.line;
    this.column = options.column;
  }
}

export function usageError(message: string): WhilecError {
  return new WhilecError("usage", message);
}

/** Goes by name, because a plugin may hold another copy of whilec. */
export function isWhilecError(error: unknown): error is WhilecError {
  return error instanceof Error && error.name === "WhilecError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
