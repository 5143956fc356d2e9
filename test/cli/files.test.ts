import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
} from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { optimize } from "whilec";
import { shell, whilec } from "../support/cli.js";
import { filesIn, folderWith, textOf } from "../support/files.js";

const DEAD = "x := 1;\nx := 2\n";

describe("files as saved", () => {
  const WAYS = {
    "UTF-8": (text) => Buffer.from(text),
    "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
    "UTF-16LE with CRLF": (text) => iconv.encode(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
    "UTF-16BE": (text) => iconv.encode(`\ufeff${text}`, "utf16be"),
    "UTF-16 without a mark": (text) => iconv.encode(text, "utf16le"),
    "Windows-1252": (text) => iconv.encode(text, "windows-1252"),
    CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  };
  const samples = filesIn("examples").map(([name, text]) => [name, `// “Größe” – 5 €\n${text}`]);

  test.each(Object.entries(WAYS))("%s comes back as it was saved", (_, save) => {
    const cwd = folderWith(Object.fromEntries(samples.map(([name, text]) => [name, save(text)])));
    expect(whilec("optimize . --write", { cwd }).status).toBe(0);
    for (const [name, text] of samples) {
      expect(readFileSync(join(cwd, name))).toEqual(save(optimize(text, { extensions: "all" }).code));
    }
  });

  test.each([
    ["tabs", (text) => text.replaceAll("  ", "\t")],
    ["no-break spaces", (text) => text.replaceAll(" ", "\u00a0")],
    ["no final newline", (text) => text.trimEnd()],
  ])("%s change nothing", (_, retype) => {
    const plain = (text) => optimize(text, { extensions: "all" }).code.replace(/[^\S\n]+/g, " ");
    for (const [, text] of samples) expect(plain(retype(text))).toBe(plain(text));
  });

  test.each([
    ["empty.while", ""],
    ["notes.txt", "# only a comment\n"],
    ["bare", "x := 2\n"],
  ])("%s passes through", (name, text) => {
    expect(whilec(`optimize ${name}`, { cwd: folderWith({ [name]: text }) })).toEqual({
      status: 0,
      stdout: text,
      stderr: "",
    });
  });

  test.each([
    [Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), "error: this is a binary file"],
    [iconv.encode(`\ufeff${DEAD}`, "utf32le"), "UTF-32, which is not supported"],
    [
      Buffer.concat([Buffer.from("\ufeffx := 1\n// "), Buffer.from([0xff])]),
      "2:4: error: the file is marked as UTF-8",
    ],
  ])("%# is refused", (input, message) => {
    expect(whilec("optimize", { input })).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

describe("many files", () => {
  const tree = () =>
    folderWith({
      "in/a/x.while": DEAD,
      "in/b/x.while": DEAD,
      "in/bad.imp": "x :=",
      "in/ok.wh": "y := 1\n",
      "in/skip.txt": "?",
      "in/node_modules/n.while": "?",
    });

  test("one bad file does not stop the others, and a summary ends the run", () => {
    const cwd = tree();
    const { status, stderr } = whilec("optimize in --write", { cwd });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^in.bad.imp:1:5: error: .*4 files: 2 changed, 1 unchanged, 1 failed\n$/s);
    expect(textOf(cwd, "in/b/x.while")).toBe("x := 2\n");
  });

  test("--out-dir keeps namesakes apart, and its results are no inputs next time", () => {
    const cwd = tree();
    for (const _ of [1, 2])
      expect(whilec("optimize in/**/*.while --out-dir in/out", { cwd }).stderr).toBe(
        "2 files: 2 changed, 0 unchanged\n",
      );
    expect(["a", "b"].map((name) => textOf(cwd, "in/out", name, "x.while"))).toEqual([
      "x := 2\n",
      "x := 2\n",
    ]);
  });

  test.each([
    ["optimize in/a in/b -o one.while", "-o takes one input"],
    ["optimize in --out-dir in", "would overwrite the input"],
    ["optimize in/ok.wh --report in/ok.wh", "--report would overwrite"],
    ["cfg in/ok.wh -o in/ok.wh", "-o would overwrite"],
    ["optimize none/*.while", "no file matches this pattern"],
    ["optimize missing.while", "missing.while: error: cannot read it: there is no such file"],
    ["analyze in", "it is a folder"],
  ])("%s is refused", (args, message) => {
    expect(whilec(args, { cwd: tree() })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  test("two inputs do not land on one output through a link", () => {
    const cwd = folderWith({ "a.while": DEAD, "b.while": DEAD, "out/a.while": "" });
    symlinkSync("a.while", join(cwd, "out/b.while"));
    expect(whilec("optimize a.while b.while --out-dir out", { cwd }).stderr).toContain(
      "would both be written",
    );
  });

  test("format checks, converts and writes", () => {
    const cwd = folderWith({ "a.while": "while a>0 do {skip}" });
    expect(whilec("format . --check", { cwd })).toMatchObject({
      status: 1,
      stdout: "a.while: not formatted\n",
    });
    expect(whilec("format . --write --blocks od-fi --tab-width 4", { cwd }).status).toBe(0);
    expect(textOf(cwd, "a.while")).toBe("while a > 0 do\n    skip\nod\n");
    expect(whilec("format . --check --tab-width 4", { cwd }).status).toBe(0);
  });
});

describe("--write", () => {
  test("keeps the mode and a symbolic link, and leaves nothing behind", () => {
    const cwd = folderWith({ "real.while": DEAD });
    chmodSync(join(cwd, "real.while"), 0o764);
    symlinkSync("real.while", join(cwd, "link.while"));
    expect(whilec("optimize link.while --write", { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(lstatSync(join(cwd, "link.while")).isSymbolicLink()).toBe(true);
    expect([textOf(cwd, "real.while"), statSync(join(cwd, "real.while")).mode & 0o777]).toEqual([
      "x := 2\n",
      0o764,
    ]);
    expect(readdirSync(cwd)).toHaveLength(2);
  });

  test("leaves a file with nothing to remove untouched", () => {
    const cwd = folderWith({ "a.while": "x:=1" });
    utimesSync(join(cwd, "a.while"), 1000, 1000);
    expect(whilec("optimize a.while --write", { cwd }).status).toBe(0);
    expect(statSync(join(cwd, "a.while")).mtimeMs).toBe(1_000_000);
  });

  test("refuses a read-only file", () => {
    const cwd = folderWith({ "a.while": DEAD });
    chmodSync(join(cwd, "a.while"), 0o444);
    expect(whilec("optimize a.while --write", { cwd }).stderr).toBe(
      "a.while: error: cannot write a.while: it is read-only\n",
    );
    expect(textOf(cwd, "a.while")).toBe(DEAD);
  });

  test("keeps the old file whole if the new one does not fit", () => {
    const source = `${DEAD};${"print x;\n".repeat(1000)}`;
    const cwd = folderWith({ "a.while": source });
    const { status, stderr } = shell("ulimit -f 2; whilec optimize a.while --write", { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining("cannot write a.while")]);
    expect([readdirSync(cwd), textOf(cwd, "a.while")]).toEqual([["a.while"], source]);
  });

  test("refuses a result that would not read back", () => {
    const plugin = `import { rewrite } from "whilec";
      export default { name: "garble", run: (program) => rewrite(program, {
        Assign: (node) => node.target === "x" ? { ...node, target: "y", origin: { ...node.origin, words: { ":=": "<-" } } } : undefined }) };`;
    const cwd = folderWith({ "a.while": DEAD, "garble.js": plugin });
    expect(whilec("optimize a.while --write --plugin garble.js --passes garble", { cwd }).stderr).toContain(
      "could not read it again",
    );
    expect(textOf(cwd, "a.while")).toBe(DEAD);
  });
});

test.runIf(existsSync("/dev/full"))("a full disk is a clear error", () => {
  for (const target of ["-o /dev/full", "> /dev/full"]) {
    expect(shell(`whilec optimize ${target}`, { input: DEAD })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^.*no space is left on the disk\n$/),
    });
  }
});

test("a closed pipe is quiet", () => {
  expect(shell("whilec optimize | head -n 1", { input: "print 1;\n".repeat(50_000) })).toEqual({
    status: 0,
    stdout: "print 1;\n",
    stderr: "",
  });
});
