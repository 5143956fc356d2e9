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
  const workspace: Workspace = new Workspace(
    folderUrisOf(parameters),
    parameters.initializationOptions ?? {},
    {
      onConfigChanged() {
        for (const document of documents.all()) publisher.refresh(document);
      },
      onConfigIgnored(path) {
        const message = `The workspace is not trusted, so whilec does not load ${path}. Its level, dialect and live-out variables do not apply.`;
        void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
      },
    },
  );
  const publisher = new DiagnosticsPublisher(connection, workspace);
  documents.onDidChangeContent(({ document }) => publisher.refresh(document));
  documents.onDidClose(({ document }) => publisher.clear(document.uri));
  serveRequests({ connection, client, documents, workspace, publisher });

  connection.onDidChangeWatchedFiles(() => workspace.reloadIfConfigured());
  connection.onInitialized(() => {
    if (workspace.isTrusted && client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: SCRIPTS }] })
        .catch(() =>
          connection.console.warn("The editor does not watch files, so a changed plugin needs a restart."),
        );
    }
    if (client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
        workspace.changeFolders(urisOf(added), urisOf(removed)),
      );
    }
  });
  connection.onShutdown(() => workspace.close());
  process.on("exit", () => workspace.close());

  return {
    serverInfo: { name: "whilec" },
    capabilities: {
      ...REQUEST_CAPABILITIES,
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    },
  };
});

const urisOf = (folders: readonly { readonly uri: string }[]): string[] => folders.map(({ uri }) => uri);

/** Older clients name one root. */
function folderUrisOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return urisOf(workspaceFolders);
  if (rootUri) return [rootUri];
  return rootPath ? [pathToFileURL(rootPath).href] : [];
}

// Without a handler, a signal would end the server at once and leave a busy worker running.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
documents.listen(connection);
connection.listen();
