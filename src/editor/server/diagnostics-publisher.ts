import { type Connection, Diagnostic, DiagnosticSeverity, Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { type Question, SOURCE } from "../questions.js";
import type { Workspace } from "./workspace.js";

/** Publishes the diagnostics of each document's latest text, and never those of an earlier one. */
export class DiagnosticsPublisher {
  private readonly latest = new Map<
    string,
    { readonly controller: AbortController; readonly done: Promise<void> }
  >();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {}

  refresh(document: TextDocument): void {
    const { uri, version } = document;
    this.latest.get(uri)?.controller.abort();
    const controller = new AbortController();
    const question: Question<"diagnostics"> = {
      name: "diagnostics",
      text: document.getText(),
      parameters: [],
    };
    const done = this.workspace.ask(uri, question, controller.signal).then((reply) => {
      if (reply === undefined || controller.signal.aborted) return;
      const diagnostics = reply.kind === "answer" ? (reply.value ?? []) : [failure(reply.message)];
      void this.connection.sendDiagnostics({ uri, version, diagnostics });
    });
    this.latest.set(uri, { controller, done });
  }

  clear(uri: string): void {
    this.latest.get(uri)?.controller.abort();
    this.latest.delete(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  /** Waits until the work on the document's present text has ended. */
  async settled(uri: string): Promise<void> {
    await this.latest.get(uri)?.done;
  }
}

const failure = (reason: string): Diagnostic =>
  Diagnostic.create(
    Range.create(0, 0, 0, 0),
    `the analysis of this file failed: ${reason}`,
    DiagnosticSeverity.Warning,
    undefined,
    SOURCE,
  );
