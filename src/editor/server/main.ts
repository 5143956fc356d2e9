import { pathToFileURL } from "node:url";
import {
  createConnection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  MessageType,
  ShowMessageNotification,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { DiagnosticsPublisher } from "./diagnostics-publisher.js";
import { REQUEST_CAPABILITIES, serveRequests } from "./requests.js";
import { Workspace } from "./workspace.js";

// The language server, which `whilec lsp` and the VS Code extension start. It keeps the texts and speaks the
// protocol. All else happens in worker processes, so that it is always free to answer.

const SCRIPTS = "**/*.{js,mjs,cjs,ts,mts,cts}";

const connection = createConnection(process.stdin, process.stdout);
const documents = new TextDocuments(TextDocument);

connection.onInitialize((parameters) => {
  const client = parameters.capabilities;
  const workspace = new Workspace(folderUrisOf(parameters), parameters.initializationOptions ?? {});
  const publisher = new DiagnosticsPublisher(connection, workspace);
  serveRequests({ connection, client, documents, workspace, publisher });

  // Not every editor watches files, so the configs are checked at each edit too.
  documents.onDidChangeContent(({ document }) => {
    for (const each of workspace.checkConfigs() ? documents.all() : [document]) publisher.refresh(each);
  });
  documents.onDidClose(({ document }) => publisher.clear(document.uri));
  connection.onDidChangeWatchedFiles(() => {
    if (workspace.checkConfigs({ hasScriptChanged: true }))
      for (const each of documents.all()) publisher.refresh(each);
  });

  connection.onInitialized(() => {
    for (const path of workspace.ignoredConfigs) {
      const message = `The workspace is not trusted, so whilec does not load ${path}. What is dimmed and fixed ignores its dialect and live-out variables.`;
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
    }
    if (workspace.isTrusted && client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: SCRIPTS }] })
        .catch(() =>
          connection.console.warn("The editor does not watch files, so a changed plugin needs a restart."),
        );
    }
  });
  connection.onShutdown(() => workspace.stopWorkers());
  process.on("exit", () => workspace.stopWorkers());

  return {
    serverInfo: { name: "whilec" },
    capabilities: {
      ...REQUEST_CAPABILITIES,
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
      workspace: { workspaceFolders: { supported: true } },
    },
  };
});

/** Older clients name one root. */
function folderUrisOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  if (rootUri) return [rootUri];
  return rootPath ? [pathToFileURL(rootPath).href] : [];
}

// Without a handler, a signal would end the server at once and leave a busy worker running.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
documents.listen(connection);
connection.listen();
