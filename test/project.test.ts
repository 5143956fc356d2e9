import { describe, expect, test } from "vitest";
import * as whilec from "whilec";
import * as proving from "whilec/prove";
import * as testing from "whilec/testing";
import { noticesFor } from "../notices.config.js";
import * as prettier from "../src/prettier/index.js";
import { TYPES, VALUES } from "./support/exports.js";
import { folderWith, ROOT, textOf } from "./support/files.js";
import { PASSES } from "./support/pipelines.js";

describe("the public API", () => {
  test("has exactly the pinned values", () => {
    const modules = {
      whilec,
      "whilec/testing": testing,
      "whilec/prove": proving,
      "whilec/prettier": prettier,
    };
    expect(Object.keys(JSON.parse(textOf(ROOT, "package.json")).exports)).toEqual([
      ".",
      "./extensions",
      "./testing",
      "./prove",
      "./prettier",
    ]);
    for (const [name, module] of Object.entries(modules)) {
      expect(Object.keys(module).sort()).toEqual(VALUES[name]);
    }
  });

  test("has exactly the pinned types", () => {
    const named = ["src/index.ts", "src/toolkit.ts"]
      .flatMap((file) => textOf(ROOT, file).match(/^export (?:interface \w+|(?:type )?\{[^}]*\})/gm))
      .flatMap((line) => line.match(/(?<=\b(?:interface|type) (?:\{\s+(?:\w+,\s+)*)?)[A-Z]\w+/g) ?? []);
    const nodes = textOf(ROOT, "src/syntax/extended-ast.ts").match(/(?<=^export (?:type|interface) )\w+/gm);
    expect([...named, ...nodes].sort()).toEqual(TYPES);
  });

  test("is all in the reference", () => {
    const reference = ["api", "extensions", "across-calls"]
      .map((page) => textOf(ROOT, `docs/${page}.md`))
      .join("");
    const names = [...VALUES.whilec, ...VALUES["whilec/testing"], ...VALUES["whilec/prove"], ...TYPES];
    expect(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(reference))).toEqual([]);
  });
});

describe("the docs", () => {
  test("show the example's own code in the guide", () => {
    const guide = textOf(ROOT, "docs/writing-a-pass.md");
    for (const file of [
      "src/peel.ts",
      "src/sink.ts",
      "src/non-zero.ts",
      "whilec.config.ts",
      "test/sink.test.ts",
    ]) {
      expect(guide).toContain(textOf(ROOT, "examples/custom-pass", file));
    }
  });

  test("show what each pass really does", () => {
    const rows = [
      ...textOf(ROOT, "docs/passes.md").matchAll(/^\| `([a-z-]+)` \| \d \|.*\| (`.*`) \| (`.*`) \|$/gm),
    ];
    const code = (cell) => `${cell.replaceAll("`", "").replaceAll("<br>", "\n")}\n`;
    expect(rows.map(([, name]) => name).sort()).toEqual(PASSES.toSorted());
    for (const [, name, before, after] of rows) {
      expect(whilec.optimize(code(before), { passes: [name], extensions: "all" }).code).toBe(code(after));
    }
  });

  test("show a true before and after in the README", () => {
    const [before, after] = Array.from(
      textOf(ROOT, "README.md").matchAll(/```while\n(.*?)```/gs),
      ([, code]) => code,
    );
    expect(whilec.optimize(before).code).toBe(after);
  });
});

test.each([
  [{ "index.js": "" }, "has no licence file"],
  [{ "index.js": "// node_modules/inner/index.js", LICENSE: "MIT" }, "holds inner, and has no notice"],
])("the build refuses to bundle a package of %j", (files, message) => {
  const entries = Object.entries({ ...files, "package.json": '{ "name": "a" }' });
  const root = folderWith(
    Object.fromEntries(entries.map(([name, text]) => [`node_modules/a/${name}`, text])),
  );
  expect(() => noticesFor({ inputs: { [`${root}/node_modules/a/index.js`]: {} } })).toThrow(message);
});
