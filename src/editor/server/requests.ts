import { once } from "node:events";
import {
  type CancellationToken,
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Connection,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type TextDocuments,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Fix, Question, QuestionAnswer, Questions } from "../questions.js";
import type { DiagnosticsPublisher } from "./diagnostics-publisher.js";
import type { Workspace } from "./workspace.js";

const FIX_ALL = `${CodeActionKind.SourceFixAll}.whilec`;

export const REQUEST_CAPABILITIES: ServerCapabilities = {
  hoverProvider: true,
  definitionProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] },
};

interface RequestContext {
  readonly connection: Connection;
  readonly client: ClientCapabilities;
  readonly documents: TextDocuments<TextDocument>;
  readonly workspace: Workspace;
  readonly publisher: DiagnosticsPublisher;
}

/** Answers the client's requests by asking a worker. */
export function serveRequests({ connection, client, documents, workspace, publisher }: RequestContext): void {
  const open = new Set<{ readonly uri: string; readonly controller: AbortController }>();
  function dropRequestsOn({ document }: { document: TextDocument }): void {
    for (const { uri, controller } of open) if (uri === document.uri) controller.abort();
  }
  documents.onDidChangeContent(dropRequestsOn);
  documents.onDidClose(dropRequestsOn);

  /** Gives undefined if there is no answer, as on a syntax error. */
  type Ask = <Name extends keyof Questions>(
    name: Name,
    ...parameters: Question<Name>["parameters"]
  ) => Promise<QuestionAnswer<Name> | undefined>;

  /** Runs a request's work. If the document changes meanwhile, the response is an error and not a stale result. */
  async function respond<T>(
    uri: string,
    token: CancellationToken,
    work: (ask: Ask, signal: AbortSignal) => Promise<T | undefined>,
  ): Promise<T | null> {
    const text = documents.get(uri)?.getText();
    if (text === undefined) return null;
    const request = { uri, controller: new AbortController() };
    token.onCancellationRequested(() => request.controller.abort());
    const ask: Ask = async (name, ...parameters) => {
      const reply = await workspace.ask(uri, { name, text, parameters }, request.controller.signal);
      if (token.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, "the request was cancelled");
      if (reply === undefined)
        throw new ResponseError(LSPErrorCodes.ContentModified, "the document or the config has changed");
      if (reply.kind === "answer") return reply.value;
      connection.console.error(`There is no answer to "${name}" for ${uri}: ${reply.message}`);
      return undefined;
    };
    open.add(request);
    try {
      return (await work(ask, request.controller.signal)) ?? null;
    } finally {
      open.delete(request);
    }
  }

  async function codeActions(
    { textDocument: { uri }, range, context }: CodeActionParams,
    ask: Ask,
    signal: AbortSignal,
  ): Promise<CodeAction[]> {
    const textDocument = { uri, version: documents.get(uri)?.version ?? null };
    const actionOf = (kind: string, { edits, ...fix }: Fix): CodeAction => ({
      ...fix,
      kind,
      // With a version, an editor refuses the edit if the text has changed since.
      edit: client.workspace?.workspaceEdit?.documentChanges
        ? { documentChanges: [{ textDocument, edits }] }
        : { changes: { [uri]: edits } },
    });
    const { only, triggerKind } = context;
    const isNamed = (kind: string): boolean | undefined =>
      only?.some((each) => `${kind}.`.startsWith(`${each}.`));
    // An editor asks by itself after each move of the cursor, and then shows only quick fixes.
    const wantsFixAll = isNamed(FIX_ALL) ?? triggerKind !== CodeActionTriggerKind.Automatic;

    // Fixes need the optimization, which the worker that made the diagnostics has then.
    await Promise.race([publisher.settled(uri), once(signal, "abort")]);
    const quickFixes =
      (isNamed(CodeActionKind.QuickFix) ?? true) ? await ask("quickFixes", range) : undefined;
    const fixAll = wantsFixAll ? await ask("fixAll") : undefined;
    return [
      ...(quickFixes ?? []).map((fix) => actionOf(CodeActionKind.QuickFix, fix)),
      ...(fixAll ? [actionOf(FIX_ALL, fixAll)] : []),
    ];
  }

  connection.onCodeAction((parameters, token) =>
    respond(parameters.textDocument.uri, token, (ask, signal) => codeActions(parameters, ask, signal)),
  );
  connection.onHover(({ textDocument: { uri }, position }, token) =>
    respond(uri, token, (ask) => ask("hover", position)),
  );
  connection.onDefinition(({ textDocument: { uri }, position }, token) =>
    respond(uri, token, async (ask) =>
      (await ask("definitions", position))?.map((range) => ({ uri, range })),
    ),
  );
  connection.onDocumentFormatting(({ textDocument: { uri }, options }, token) =>
    respond(uri, token, (ask) => ask("format", options)),
  );
}
