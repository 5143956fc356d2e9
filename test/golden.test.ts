import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { goldenTests } from "whilec/testing";
import { PASSES } from "./support/pipelines.js";

const folder = (name) => new URL(`golden/${name}`, import.meta.url);

for (const name of PASSES) goldenTests(folder(name), { passes: [name] });
goldenTests(folder("level-2"), { level: 2 });
goldenTests(folder("level-3"), { level: 3, prove: true });
goldenTests(folder("level-4"), { level: 4, prove: true, timeout: 100 });
goldenTests(folder("extensions"), { level: 3, prove: true });
goldenTests(new URL("cases/layout", import.meta.url), { keepLayout: true });

// Git would not keep these as they are.
const saved = mkdtempSync(join(tmpdir(), "whilec-saved-"));
afterAll(() => rmSync(saved, { recursive: true }));
for (const [name, input, golden] of [
  ["crlf-input", "x := 1;\r\nx := 2\r\n", "x := 2\n"],
  ["crlf-golden", "\ufeffx := 1;\nx := 2", "x := 2\r\n"],
  ["utf-16-golden", "x := 1;\nx := 2\n", Buffer.from("\ufeffx := 2\r\n", "utf16le")],
]) {
  writeFileSync(join(saved, `${name}.while`), input);
  writeFileSync(join(saved, `${name}.expected.while`), golden);
}
goldenTests(saved);
