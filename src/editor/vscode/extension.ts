import { type ExtensionContext, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

// The VS Code extension. It only starts the server, which lies beside it.

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = new LanguageClient(
    "whilec",
    { module: context.asAbsolutePath("dist/lsp-server.cjs"), transport: TransportKind.stdio },
    {
      documentSelector: [{ language: "while" }],
      initializationOptions: () => ({
        trusted: workspace.isTrusted,
        level: workspace.getConfiguration("whilec").get("level"),
      }),
    },
  );
  // The server learns its options and its folders only when it starts.
  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(() => client?.restart()),
    workspace.onDidChangeWorkspaceFolders(() => client?.restart()),
    workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration("whilec.level") && client?.restart(),
    ),
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
