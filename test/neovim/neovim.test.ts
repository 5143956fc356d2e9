import { mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { BINARY, spawn } from "../support/cli.js";
import { folderWith, ROOT, textOf } from "../support/files.js";

// Drives a real Neovim, found on PATH or at $NEOVIM, with the very set-up that the docs give.

const [, SETUP] = /```lua\n(.*?)```/s.exec(textOf(ROOT, "docs/editors.md"));
const PROGRAM = 'print "😀";\ta := 1;\r\nb  :=  2;\r\nprint 0\r\n';

function visit(folder) {
  const home = folderWith({
    "init.lua": SETUP,
    [`${folder}/whilec.config.ts`]: 'export default { liveOut: ["a"] };',
    [`${folder}/a.while`]: PROGRAM,
  });
  mkdirSync(join(home, "bin"));
  symlinkSync(BINARY, join(home, "bin/whilec"));
  const { status, stdout, stderr } = spawn(
    process.env.NEOVIM ?? "nvim",
    ["--headless", "-n", "-u", join(home, "init.lua"), "a.while", "-S", join(ROOT, "test/neovim/visit.lua")],
    { cwd: join(home, folder), env: { HOME: home, PATH: join(home, "bin") + delimiter + process.env.PATH } },
  );
  expect(status, stderr).toBe(0);
  return { diagnostics: stdout.trimEnd().split("\n"), saved: textOf(home, folder, "a.while") };
}

test("Neovim shows the dead code and applies a fix, without the config of a folder that is not trusted", () => {
  expect(visit("homework")).toEqual({
    diagnostics: [
      "a := 1 | dead code: the value of a is never read",
      "b  :=  2 | dead code: the value of b is never read",
    ],
    saved: 'print "😀";\r\nb  :=  2;\r\nprint 0\r\n',
  });
});

test("in a trusted folder, it follows the config", () => {
  expect(visit("my-course")).toEqual({
    diagnostics: ["b  :=  2 | dead code: the value of b is never read"],
    saved: 'print "😀";\ta := 1;\r\nprint 0\r\n',
  });
});
