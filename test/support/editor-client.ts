import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

const documentOf = (text) => TextDocument.create("", "while", 0, text);

export const applied = (text, edits) => TextDocument.applyEdits(documentOf(text), edits);
export const textIn = (text, range) => documentOf(text).getText(range);
export const positionAt = (text, offset) => documentOf(text).positionAt(offset);

/** A scripted editor: it starts a server on `folder`, and initializes it with `parameters`. */
export async function startEditor([script, ...args], folder, parameters = {}) {
  const server = spawn(process.execPath, [script, ...args], { cwd: folder });
  const exited = once(server, "exit").then(([code]) => code);
  const connection = createMessageConnection(server.stdout, server.stdin);
  const editor = {
    server,
    connection,
    exited,
    log: "",
    /** Every notification and request from the server, as `[method, parameters]`. */
    received: [],
    uriOf: (name) => pathToFileURL(join(folder, name)).href,
    sent: (method) => editor.received.filter(([name]) => name === method).map(([, parameters]) => parameters),
    open,
    async stop() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      return exited;
    },
  };
  let wakeUps = [];
  function receive(method, parameters) {
    editor.received.push([method, parameters]);
    for (const wakeUp of wakeUps) wakeUp();
    wakeUps = [];
  }
  server.stderr.on("data", (chunk) => (editor.log += chunk));
  connection.onNotification(receive);
  connection.onRequest((method, parameters) => receive(method, parameters) ?? null);
  connection.listen();

  function open(name, text) {
    const uri = editor.uriOf(name);
    let version = 1;
    let read = editor.received.length;
    connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "while", version, text },
    });
    return {
      uri,
      /** Replaces a range, or without one the whole text. */
      change(newText, range) {
        connection.sendNotification("textDocument/didChange", {
          textDocument: { uri, version: ++version },
          contentChanges: [{ text: newText, range }],
        });
      },
      close: () => connection.sendNotification("textDocument/didClose", { textDocument: { uri } }),
      request: (method, parameters, ...token) =>
        connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...parameters }, ...token),
      /** The next that are published for the present version. */
      async diagnostics() {
        for (;;) {
          while (read < editor.received.length) {
            const [method, published] = editor.received[read++];
            const isWanted = method === "textDocument/publishDiagnostics" && published.uri === uri;
            if (isWanted && published.version === version) return published.diagnostics;
          }
          await new Promise((wakeUp) => wakeUps.push(wakeUp));
        }
      },
    };
  }

  const rootUri = pathToFileURL(folder).href;
  const initialization = { processId: process.pid, rootUri, capabilities: {}, ...parameters };
  editor.capabilities = (await connection.sendRequest("initialize", initialization)).capabilities;
  await connection.sendNotification("initialized", {});
  return editor;
}
