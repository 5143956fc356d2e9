import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const textOf = (...path) => readFileSync(join(...path), "utf8");

/** `[name, text]` for each file of one of the project's folders whose name matches. */
export function filesIn(folder, pattern = /\.while$/) {
  const names = readdirSync(join(ROOT, folder)).filter((name) => pattern.test(name));
  if (names.length === 0) throw new Error(`nothing in ${folder} matches ${pattern}`);
  return names.map((name) => [name, textOf(ROOT, folder, name)]);
}

/** A folder outside the checkout that holds these files until the test ends. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "whilec-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
