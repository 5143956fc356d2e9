import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, onTestFinished, test } from "vitest";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver/node";
import { BINARY, spawn, whilec } from "../support/cli.js";
import { applied, startEditor } from "../support/editor-client.js";
import { folderWith, ROOT, textOf } from "../support/files.js";

const TRUSTED = { initializationOptions: { trusted: true } };
const START = { line: 0, character: 0 };
const AT_START = { range: { start: START, end: START }, context: { diagnostics: [] } };
const TWO_SPACES = { options: { tabSize: 2, insertSpaces: true } };

async function editorOn(files, parameters, command = [BINARY, "lsp", "--stdio"]) {
  const folder = folderWith(files);
  const editor = await startEditor(command, folder, parameters);
  onTestFinished(() => void editor.server.kill());
  return Object.assign(editor, { folder });
}

const messagesOf = async (document) => (await document.diagnostics()).map(({ message }) => message);
const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const never = (name) => `dead code: the value of ${name} is never read`;

/** A config with one pass, whose `run` has this body. */
const withPass = (body) => ({
  "whilec.config.mjs": `import { writeFileSync, writeSync } from "node:fs";
    const has = (program, name) => program.body.some(({ target }) => target === name);
    export default { plugins: [{ name: "mine", run(program, context) { ${body}; return program; } }] };`,
});
const HANGS = withPass('if (has(program, "hang")) { writeFileSync("pid", String(process.pid)); for (;;); }');

async function pidOfHangingWorker({ folder }) {
  const path = join(folder, "pid");
  await eventually(() => existsSync(path) && textOf(path)).toBeTruthy();
  return Number(textOf(path));
}

/** A process that has ended may linger as a zombie until its new parent collects it. */
const isRunning = (pid) => /^[^Z]/.test(spawn("ps", ["-o", "state=", "-p", `${pid}`]).stdout);

test("a whole visit: diagnostics, hover, definition, fixes, formatting, and a clean exit", async () => {
  const editor = await editorOn({}, {}, [BINARY, "lsp"]);
  const text = "a := 1;\r\nb  := 2;\r\nc := 3;\r\nprint b\r\n";
  const document = editor.open("a.while", text);
  const [first, second] = await document.diagnostics();
  expect(first).toEqual({
    range: { start: START, end: { line: 0, character: 6 } },
    severity: 4,
    tags: [1],
    source: "whilec",
    code: "dead-assignments",
    message: never("a"),
  });
  expect(second.message).toBe(never("c"));

  const position = { line: 3, character: 6 };
  expect((await document.request("hover", { position })).contents.value).toMatch(/^b is 2\nLive before: b\n/);
  expect(await document.request("definition", { position })).toEqual([
    { uri: document.uri, range: { start: { line: 1, character: 0 }, end: { line: 1, character: 1 } } },
  ]);
  const actions = await document.request("codeAction", AT_START);
  expect(actions.map(({ kind, edit }) => [kind, applied(text, edit.changes[document.uri])])).toEqual([
    ["quickfix", "b  := 2;\r\nc := 3;\r\nprint b\r\n"],
    ["source.fixAll.whilec", "b  := 2;\r\nprint b\r\n"],
  ]);
  expect(actions[0].diagnostics).toEqual([first]);
  expect(applied(text, await document.request("formatting", TWO_SPACES))).toBe(text.replace("  ", " "));

  document.close();
  await eventually(() => editor.sent("textDocument/publishDiagnostics").at(-1).diagnostics).toEqual([]);
  expect([await editor.stop(), editor.log]).toEqual([0, ""]);
});

test("code actions follow the kinds asked for, and carry the version if the client can check it", async () => {
  const editor = await editorOn(
    {},
    { capabilities: { workspace: { workspaceEdit: { documentChanges: true } } } },
  );
  const document = editor.open("a.while", "");
  document.change("a := 1; print 2");
  const actionsFor = (context) =>
    document.request("codeAction", { ...AT_START, context: { diagnostics: [], ...context } });
  const kindsFor = async (context) => (await actionsFor(context)).map(({ kind }) => kind);
  expect(await kindsFor({ only: ["quickfix"] })).toEqual(["quickfix"]);
  expect(await kindsFor({ only: ["source.fixAll"], triggerKind: 2 })).toEqual(["source.fixAll.whilec"]);
  expect(await kindsFor({ only: ["refactor", "source.fix"] })).toEqual([]);
  expect(await kindsFor({ triggerKind: 2 })).toEqual(["quickfix"]);
  expect((await actionsFor({}))[0].edit.documentChanges[0].textDocument).toEqual({
    uri: document.uri,
    version: 2,
  });
});

test("a half-typed file gets its error, and empty answers", async () => {
  const document = (await editorOn()).open("a.while", "x := 1;\nwhile x <");
  expect(await document.diagnostics()).toMatchObject([{ severity: 1, range: { start: { line: 1 } } }]);
  for (const method of ["hover", "definition"])
    expect(await document.request(method, { position: START })).toBeNull();
  expect(await document.request("formatting", TWO_SPACES)).toBeNull();
  expect(await document.request("codeAction", AT_START)).toEqual([]);
  const end = { line: 1, character: 9 };
  document.change(" n do read x", { start: end, end });
  expect(await document.diagnostics()).toEqual([]);
});

describe("a file that takes for ever", () => {
  test("holds up neither its next version nor another file, and gives no stale result", async () => {
    const editor = await editorOn(HANGS, TRUSTED);
    const document = editor.open("a.while", "hang := 1");
    const pid = await pidOfHangingWorker(editor);
    expect(await messagesOf(editor.open("b.while", "b := 1; print 0"))).toEqual([never("b")]);
    expect((await document.request("hover", { position: START })).contents.value).toContain("hang is 1");

    const outdated = document.request("codeAction", AT_START).catch(({ code }) => code);
    for (let at = 0; at < 20; at++) document.change(`v${at} := 1; print 0`);
    expect(await messagesOf(document)).toEqual([never("v19")]);
    expect(await outdated).toBe(LSPErrorCodes.ContentModified);
    const published = editor
      .sent("textDocument/publishDiagnostics")
      .filter(({ uri }) => uri === document.uri);
    for (const { version, diagnostics } of published)
      expect(diagnostics[0].message).toBe(never(`v${version - 2}`));
    await eventually(() => isRunning(pid)).toBe(false);
  });

  test("does not hold up a small file, however many large ones there are", async () => {
    const editor = await editorOn(HANGS, TRUSTED);
    for (let at = 0; at < 6; at++) editor.open(`${at}.while`, `hang := 1 // ${"-".repeat(200_000)}`);
    await pidOfHangingWorker(editor);
    expect(await messagesOf(editor.open("b.while", "b := 1; print 0"))).toEqual([never("b")]);
    expect(editor.sent("textDocument/publishDiagnostics")).toHaveLength(1);
  });

  test("does not keep a request from being cancelled", async () => {
    const editor = await editorOn(HANGS, TRUSTED);
    const cancellation = new CancellationTokenSource();
    const response = editor.open("a.while", "hang := 1").request("codeAction", AT_START, cancellation.token);
    await pidOfHangingWorker(editor);
    cancellation.cancel();
    await expect(response).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  });

  test.each([
    ["is told to", (editor) => editor.stop()],
    ["loses its editor", ({ server }) => server.stdin.end()],
    ["gets a signal", ({ server }) => server.kill()],
  ])("leaves no process behind if the server %s", async (_, end) => {
    const editor = await editorOn(HANGS, TRUSTED);
    editor.open("a.while", "hang := 1");
    const pid = await pidOfHangingWorker(editor);
    expect(isRunning(pid)).toBe(true);
    await end(editor);
    await editor.exited;
    await eventually(() => isRunning(pid)).toBe(false);
  });
});

describe("the config", () => {
  const marking = (settings) =>
    `import { writeFileSync } from "node:fs"; writeFileSync(new URL("ran", import.meta.url), ""); export default ${settings};`;

  test.each([undefined, {}, { trusted: false }, { trusted: "true" }])(
    "does not run with the options %j",
    async (initializationOptions) => {
      const editor = await editorOn(
        { "whilec.config.mjs": marking('{ liveOut: ["a"] }') },
        { initializationOptions },
      );
      for (const name of ["a.while", "b.while"])
        expect(await messagesOf(editor.open(name, "a := 1; print 0"))).toEqual([never("a")]);
      expect(existsSync(join(editor.folder, "ran"))).toBe(false);
      expect(editor.sent("window/showMessage")).toEqual([
        { type: 3, message: expect.stringContaining("not trusted") },
      ]);
    },
  );

  test("is that of the workspace, and never one beside a file", async () => {
    const files = {
      "whilec.config.mjs": marking('{ liveOut: ["a"] }'),
      "student/whilec.config.mjs": marking("{}"),
    };
    const editor = await editorOn(files, TRUSTED);
    expect(await messagesOf(editor.open("student/a.while", "a := 1; b := 1; print 0"))).toEqual([never("b")]);
    expect(["ran", "student/ran"].map((name) => existsSync(join(editor.folder, name)))).toEqual([
      true,
      false,
    ]);
  });

  test("is each workspace folder's own, but not that of one that is added after the word of trust", async () => {
    const folder = folderWith({
      "whilec.config.mjs": 'export default { liveOut: ["a"] };',
      "two/whilec.config.mjs": 'export default { liveOut: ["b"] };',
      "added/whilec.config.mjs": marking("{}"),
    });
    const [one, two, added] = [".", "two", "added"].map((name) => ({
      uri: pathToFileURL(join(folder, name)).href,
      name,
    }));
    const editor = await startEditor([BINARY, "lsp"], folder, { ...TRUSTED, workspaceFolders: [one, two] });
    onTestFinished(() => void editor.server.kill());
    await editor.connection.sendNotification("workspace/didChangeWorkspaceFolders", {
      event: { added: [added], removed: [] },
    });
    const text = "a := 1; b := 1; print 0";
    expect(await messagesOf(editor.open("two/a.while", text))).toEqual([never("a")]);
    expect(await messagesOf(editor.open("added/a.while", text))).toEqual([never("b")]);
    expect(existsSync(join(folder, "added/ran"))).toBe(false);
  });

  test("gives the level, up to 3, the dialect and the layout, as on the command line", async () => {
    const text = "read x;\nassume x # 0;\ny := 9 / x;\nwhile x > 0 do { x := x - 1; print x }\n";
    const config = 'export default { level: 4, dialect: ["hash-not-equal"], tabWidth: 3 };';
    const editor = await editorOn({ "whilec.config.ts": config, "a.while": text }, TRUSTED);
    const document = editor.open("a.while", text);
    expect(await document.diagnostics()).toMatchObject([
      { code: "useless-code", range: { start: { line: 2 } } },
    ]);
    const [fixAll] = await document.request("codeAction", AT_START);
    const outputOf = (command) => whilec(command, { cwd: editor.folder }).stdout;
    expect(applied(text, fixAll.edit.changes[document.uri])).toBe(
      outputOf("optimize a.while -O3 --keep-layout"),
    );
    expect(applied(text, await document.request("formatting", TWO_SPACES))).toBe(outputOf("format a.while"));
  });

  test("is not needed for a level or an indentation, which the editor can give", async () => {
    const text = "x := 1; while n > 0 do { print x }";
    const document = (await editorOn({}, { initializationOptions: { level: 2 } })).open("a.while", text);
    expect(await messagesOf(document)).toContainEqual(
      expect.stringContaining("every use of this value of x"),
    );
    const edits = await document.request("formatting", { options: { tabSize: 8, insertSpaces: false } });
    expect(applied(text, edits)).toContain("\n\tprint x\n");
  });

  test("is loaded anew when it changes, and while it is broken nothing is edited", async () => {
    const editor = await editorOn({ "whilec.config.mjs": "export default { levl: 2 };" }, TRUSTED);
    const document = editor.open("a.while", "a  := 1; print 0");
    expect(await messagesOf(document)).toEqual([
      expect.stringContaining('unknown setting "levl"'),
      never("a"),
    ]);
    expect(await document.request("codeAction", AT_START)).toEqual([]);
    expect(await document.request("formatting", TWO_SPACES)).toEqual([]);
    writeFileSync(join(editor.folder, "whilec.config.mjs"), 'export default { liveOut: ["a"] };');
    document.change("a := 2; print 0");
    expect(await messagesOf(document)).toEqual([]);
  });
});

describe("a plugin", () => {
  const removing = (value) => `import { definePass, rewrite } from "whilec";
    export default definePass({ name: "censor", run: (program, context) => rewrite(program, { Print(node) {
      if (node.value.value !== ${value}n) return void context.remark(node, "this may be printed");
      context.remarkRemoval(node, "it is secret");
      return null;
    } }) });`;

  test("dims and remarks, is in fix-all but gets no quick fix, and is loaded anew when the editor says it changed", async () => {
    const files = {
      "whilec.config.ts": 'export default { plugins: ["./censor.ts"] };',
      "censor.ts": removing(1),
    };
    const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
    const editor = await editorOn(files, { ...TRUSTED, capabilities });
    const document = editor.open("a.while", "print 1;\nprint 2");
    expect(await document.diagnostics()).toMatchObject([
      { code: "censor", message: "dead code: it is secret", range: { start: START } },
      { code: "censor", message: "this may be printed", severity: 3 },
    ]);
    expect((await document.request("codeAction", AT_START)).map(({ kind }) => kind)).toEqual([
      "source.fixAll.whilec",
    ]);

    expect(editor.sent("client/registerCapability")[0].registrations[0].method).toBe(
      "workspace/didChangeWatchedFiles",
    );
    writeFileSync(join(editor.folder, "censor.ts"), removing(2));
    const changes = [{ uri: editor.uriOf("censor.ts"), type: 2 }];
    await editor.connection.sendNotification("workspace/didChangeWatchedFiles", { changes });
    expect((await document.diagnostics())[0]).toMatchObject({ tags: [1], range: { start: { line: 1 } } });
  });

  test("that is wrong is an error if the config says to verify", async () => {
    const config = 'export default { plugins: ["./censor.ts"], verify: true };';
    const editor = await editorOn({ "whilec.config.ts": config, "censor.ts": removing(1) }, TRUSTED);
    const document = editor.open("a.while", "print 1;\nprint 2");
    expect(await document.diagnostics()).toMatchObject([
      { severity: 1, message: expect.stringContaining("censor") },
    ]);
    expect(await document.request("codeAction", AT_START)).toEqual([]);
  });

  test("that prints, throws or exits does not disturb the server", async () => {
    const body = `console.log("logged"); writeSync(1, "written");
      if (has(program, "throws")) throw new Error("boom");
      if (has(program, "exits")) process.exit(7)`;
    const editor = await editorOn(withPass(body), TRUSTED);
    const document = editor.open("a.while", "throws := 1");
    expect(await messagesOf(document)).toEqual([expect.stringContaining("boom")]);
    document.change("exits := 1");
    expect(await messagesOf(document)).toEqual([
      "the analysis of this file failed: its process ended with exit code 7",
    ]);
    document.change("a := 1; print 0");
    expect(await messagesOf(document)).toEqual([never("a")]);
    expect(editor.log).toContain("logged\nwritten");
  });
});

test("the VS Code extension holds every file that it names, and a server that loads a config by itself", async () => {
  const path = join(folderWith(), "whilec.vsix");
  expect(spawn(process.execPath, ["vscode.config.js", path])).toMatchObject({ status: 0, stderr: "" });
  const entries = Object.entries(unzipSync(readFileSync(path))).map(([name, bytes]) => [
    name,
    strFromU8(bytes),
  ]);
  const extension = join(folderWith(Object.fromEntries(entries)), "extension");
  const { main, contributes, version } = JSON.parse(textOf(extension, "package.json"));
  expect(version).toBe(JSON.parse(textOf(ROOT, "package.json")).version);
  const named = [main, contributes.languages[0].configuration, contributes.grammars[0].path];
  expect(named.filter((name) => !existsSync(join(extension, name)))).toEqual([]);

  for (const name of ["whilec.config.ts", "whilec.config.mjs"]) {
    const config = 'import { defineConfig } from "whilec"; export default defineConfig({ liveOut: ["a"] });';
    const editor = await editorOn({ [name]: config }, TRUSTED, [join(extension, "dist/lsp-server.cjs")]);
    expect(await messagesOf(editor.open("a.while", "a := 1; b := 1; print 0"))).toEqual([never("b")]);
  }
});

test("no other command loads the server", () => {
  expect(textOf(ROOT, "dist/lsp-server.cjs")).toContain("publishDiagnostics");
  expect(textOf(ROOT, "dist/main.js")).not.toContain("publishDiagnostics");
});
