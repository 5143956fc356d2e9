import { messageOf, type Warning, type WhilecError } from "../../error.js";
import type { Decoded } from "../../files/encoding.js";
import { displayName, STANDARD } from "../../files/paths.js";
import { readText } from "../../files/read.js";
import type { Program } from "../../syntax/ast.js";
import type { DialectSetting } from "../../syntax/dialect-settings.js";
import { parse } from "../../syntax/parse/parse.js";
import { count } from "../../wording.js";
import type { ExitCode } from "../arguments/command.js";
import { report, reportError } from "../terminal/messages.js";
import { isTerminal, stderr, stdout } from "../terminal/streams.js";

const MOST_WARNINGS = 20;

/** How the user says that files are to be read. */
export interface ReadOptions {
  readonly encoding?: string | undefined;
  readonly dialect?: readonly DialectSetting[] | undefined;
}

/** The file that is being worked on: it collects warnings, and gives errors their place and code frame. */
export class SourceFile {
  source: Decoded | undefined;
  /** What messages call it. */
  readonly name: string;
  readonly warnings: Warning[] = [];
  private reported = 0;

  constructor(
    readonly path: string,
    private readonly reading: ReadOptions,
    name?: string,
  ) {
    this.name = name ?? displayName(path);
  }

  /** The file as a shell command should name it. */
  get argument(): string {
    const path = this.path === STANDARD && this.name !== displayName(STANDARD) ? this.name : this.path;
    const word = path !== STANDARD && path.startsWith("-") ? `./${path}` : path;
    return /^[\w./@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  }

  readonly warn = (warning: Warning): void => void this.warnings.push(warning);

  async read(): Promise<Decoded> {
    if (this.source !== undefined) return this.source;
    if (this.path === STANDARD && isTerminal(0)) {
      stderr.line("Reading a program from the keyboard: end it with Ctrl-D.");
    }
    this.source = await readText(this.path, this.reading.encoding);
    if (this.source.doubt) this.warn(this.source.doubt);
    return this.source;
  }

  async parse(): Promise<Program> {
    const { text } = await this.read();
    const program = parse(text, { onWarning: this.warn, dialect: this.reading.dialect, extensions: "all" });
    await this.reportWarnings();
    return program;
  }

  async reportWarnings(): Promise<void> {
    const fresh = this.warnings.slice(this.reported);
    this.reported = this.warnings.length;
    for (const warning of fresh.slice(0, MOST_WARNINGS)) await report("warning", warning, this);
    if (fresh.length > MOST_WARNINGS) {
      await report(
        "warning",
        { message: `and ${count(fresh.length - MOST_WARNINGS, "more warning")}` },
        this,
      );
    }
  }

  /** What `--format json` says in place of a result. */
  failureAsJson(error: unknown): object {
    const { line, column } = (error ?? {}) as Partial<WhilecError>;
    return { file: this.name, error: { message: messageOf(error), line, column } };
  }

  /** Runs `work`, and reports its warnings and its failure against this file. `format` is that of `--format`. */
  async attempt(format: string | undefined, work: () => Promise<ExitCode>): Promise<ExitCode> {
    try {
      const code = await work();
      await this.reportWarnings();
      return code;
    } catch (error) {
      return this.reportFailure(format, error);
    }
  }

  async reportFailure(format: string | undefined, error: unknown): Promise<ExitCode> {
    await this.reportWarnings();
    if (format === "json") stdout.write(`${JSON.stringify(this.failureAsJson(error), null, 2)}\n`);
    return reportError(error, this);
  }
}
