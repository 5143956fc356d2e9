import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { filesIn, ROOT, textOf } from "./support/files.js";

/** Each may import only from those before it. */
const LAYERS = [
  ...["error.ts", "wording.ts", "collections/", "syntax/", "interpreter/", "algebra/", "cfg/", "dataflow/"],
  ...[
    "domains/",
    "values/",
    "analyses/",
    "interprocedural/",
    "queries/",
    "equivalence/",
    "pipeline/",
    "toolkit.ts",
    "../passes/",
  ],
  ...[
    "optimize.ts",
    "index.ts",
    "extensions.ts",
    "prove/",
    "report/",
    "grading/",
    "playground/",
    "prettier/",
  ],
  ...["files/", "project/", "editor/", "testing/", "cli/"],
].map((name) => posix.join("src", name));

const sources = ["src", "passes"]
  .flatMap((top) => readdirSync(join(ROOT, top), { recursive: true }).map((file) => posix.join(top, file)))
  .filter((file) => /(?<!\.d)\.tsx?$/.test(file));

const imports = sources.flatMap((file) =>
  Array.from(
    textOf(ROOT, file).matchAll(/^(?:import|export) [^;=]*?"([^"]+)";|import\("([^"]+)"\)/gm),
    ([, eager, lazy]) => {
      const name = eager ?? lazy;
      const stem = posix.join(posix.dirname(file), name).replace(/\.js$/, "");
      const source = name.startsWith(".") && sources.find((other) => other.replace(/\.tsx?$/, "") === stem);
      return { file, target: name === "whilec" ? "src/toolkit.ts" : source || name };
    },
  ),
);

const layerOf = (path) => LAYERS.findIndex((layer) => path.startsWith(layer));

test("every source file is in a layer, and imports point one way", () => {
  expect(imports.length).toBeGreaterThan(300);
  expect(sources.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(imports.filter(({ file, target }) => layerOf(target) > layerOf(file))).toEqual([]);
});

test("nothing is imported in a circle, not even a type", () => {
  const cleared = new Set();
  function visit(file, path) {
    expect(path, `a circle: ${[...path, file].join(" → ")}`).not.toContain(file);
    if (cleared.has(file)) return;
    for (const edge of imports) if (edge.file === file) visit(edge.target, [...path, file]);
    cleared.add(file);
  }
  for (const file of sources) visit(file, []);
});

test("the command line and the test kit do not import each other", () => {
  const joinsThem = ({ file, target }) => file.startsWith("src/cli/") && target.startsWith("src/testing/");
  expect(imports.filter(joinsThem)).toEqual([]);
});

test("only the layers from files/ on and the solver's loader use Node's modules", () => {
  const mayUseNode = /^src\/(files\/|project\/|editor\/|cli\/|testing\/|prove\/z3)/;
  expect(imports.filter(({ file, target }) => target.startsWith("node:") && !mayUseNode.test(file))).toEqual(
    [],
  );
});

test.each(filesIn("passes", /^(?!index).*\.ts$/))("the pass %s imports only the public API", (_, text) => {
  expect(text.match(/(?<=from ")[^"]+/g)).toEqual(["whilec"]);
});

test("no node is probed for a field, which the compiler could not find when a kind is added", () => {
  const probe = /"(?:target|test|value|operand|operator|left|body|consequent)" in \w|\bwrites\[0\]/;
  expect(sources.filter((file) => probe.test(textOf(ROOT, file)))).toEqual([]);
});

test("the prover's core rests on no analysis and no search", () => {
  const allowed =
    /^src\/(equivalence\/proof\/core\/|syntax\/(ast|builders|call-graph|calls|cells|compound|extended-ast|kinds|variable-types|scope|walk)\.|interpreter\/arithmetic\.|collections\/(map|multimap)\.)/;
  const core = imports.filter(({ file }) => file.startsWith("src/equivalence/proof/core/"));
  expect(core.length).toBeGreaterThan(20);
  expect(core.filter(({ target }) => !allowed.test(target))).toEqual([]);
});

test("verification rests on no analysis", () => {
  const testing = imports.filter(({ file }) => file.startsWith("src/equivalence/testing/"));
  const forbidden = /^src\/(analyses\/|dataflow\/|cfg\/|values\/|queries\/|domains\/(?!domain\.))/;
  expect(testing.length).toBeGreaterThan(20);
  expect(testing.filter(({ target }) => forbidden.test(target))).toEqual([]);
});
