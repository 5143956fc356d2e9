import { readFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { firstForeignWord } from "../../src/files/western.js";
import { whilec } from "../support/cli.js";
import { folderWith } from "../support/files.js";

const FOREIGN = [
  ["windows-1251", "Привет"],
  ["koi8-r", "да"],
  ["gbk", "你好"],
  ["shift_jis", "こんにちは"],
  ["shift_jis", "値あ"],
  ["euc-kr", "값"],
  ["windows-1250", "Cześć"],
  ["windows-1250", "Příliš"],
];

test.each(FOREIGN)(
  "a file in %s warns, is read with --encoding, and keeps its bytes: %s",
  (encoding, word) => {
    const rest = `print "${word}" // ${word}\n`;
    for (const flags of [[], ["--encoding", encoding]]) {
      const cwd = folderWith({ "a.while": iconv.encode(`x := 1;\n${rest}`, encoding) });
      const { stderr } = whilec(["optimize", "a.while", "--write", ...flags], { cwd });
      expect(stderr).toMatch(flags.length === 0 ? /^a.while:2:\d+: warning: .*--encoding/ : /^$/);
      expect(readFileSync(join(cwd, "a.while"))).toEqual(iconv.encode(rest, encoding));
    }
    expect(whilec(`run --encoding ${encoding}`, { input: iconv.encode(rest, encoding) }).stdout).toBe(
      `${word}\n`,
    );
  },
);

test.each([
  "Größe für “x” – 5 €",
  "n² + 1",
  "l’élève a été là, à côté",
  "¿Cuántos años?",
  "ação é",
  "både æbler og øl",
])("Western text is not in doubt: %s", (text) => expect(firstForeignWord(text)).toBeUndefined());

test("the config names the encoding for every command, and a byte-order mark wins", () => {
  const cwd = folderWith({
    "whilec.config.js": 'export default { encoding: "cp1251" };',
    "a.while": iconv.encode("я := 1", "cp1251"),
    "b.while": "\ufeffя := 1",
  });
  for (const command of ["run a.while", "run b.while", "cfg a.while", "format a.while", "optimize a.while"]) {
    expect(whilec(command, { cwd })).toMatchObject({ stdout: expect.stringContaining("я"), stderr: "" });
  }
});

test("a wrong or unknown encoding is an error", () => {
  const input = Buffer.from('print "\xff"', "latin1");
  expect(whilec("run --encoding utf8", { input }).stderr).toContain(
    "1:8: error: this character is not valid UTF-8",
  );
  expect(whilec("run --encoding klingon", { input }).stderr).toContain('there is no encoding "klingon": try');
});

test("run goes on without a config that is broken", () => {
  const cwd = folderWith({ "whilec.config.js": "throw new Error('oops')" });
  expect(whilec("run", { cwd, input: "print 1" })).toMatchObject({
    status: 0,
    stdout: "1\n",
    stderr: expect.stringContaining("oops"),
  });
});

test("a character with two codes keeps the one that it had, in a file and in a diff", () => {
  const [nec, jis] = ["\x87\x90", "\x81\xe0"];
  const kept = `x := 1; // a ${nec}\nprint x; // a ${jis}\n// ${nec}${jis}${nec} \x82\xa0\nprint 2 // b ${jis}\n`;
  const cwd = folderWith({
    "a.while": Buffer.from(`y := 0; // a ${jis}\n${kept}z := 3 // b ${nec}\n`, "latin1"),
  });
  const command = "optimize a.while --encoding shift_jis --keep-layout";
  const { stdout } = whilec(`${command} --diff`, { cwd, encoding: "latin1" });
  expect(stdout).toContain(`\n-y := 0; // a ${jis}\n${kept.replace(/^(?=.)/gm, " ")}-z := 3 // b ${nec}\n`);
  whilec(`${command} --write`, { cwd });
  expect(readFileSync(join(cwd, "a.while"), "latin1")).toBe(kept);
});

test.each([
  ["shift_jis", "format", "x:=1; // \x87\x90\nx := 1; // \x81\xe0\nprint x\n", ["x:=1", "x := 1"]],
  [
    "shift_jis",
    "optimize -O2 --keep-layout",
    "print 1+1; // \x87\x90\nprint 2; // \x81\xe0\nprint 3",
    ["1+1", "2"],
  ],
  ["shift_jis", "optimize --keep-layout", "x := 1; // \x87\x90\nx := 1; // \x81\xe0\nprint x", [/.*\n/, ""]],
  [
    "gb18030",
    "optimize --keep-layout",
    "// \x952\x826 \x80\nd := 1;\nprint 1 // \xa2\xe3",
    ["d := 1;\n", ""],
  ],
  ["big5-hkscs", "optimize --keep-layout", "// \x88\x62\nd := 1;\nprint 1 // \xa2\xcc", ["d := 1;\n", ""]],
  ["big5-hkscs", "optimize", "d := 1;\n// \x88\x62 \xa2\xcc\nprint 1\n", ["d := 1;\n", ""]],
  [
    "big5",
    "optimize --keep-layout",
    `d := 1;\n// ${"\xa2\xa4".repeat(50_000)}\xf9\xf9\nprint 1`,
    ["d := 1;\n", ""],
  ],
])("%#: in %s, %s changes no other byte", (encoding, command, source, [from, to]) => {
  const cwd = folderWith({ "a.while": Buffer.from(source, "latin1") });
  expect(whilec(`${command} a.while --encoding ${encoding} --write`, { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "a.while"), "latin1")).toBe(source.replace(from, to));
});
