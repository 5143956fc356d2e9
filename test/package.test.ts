import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { spawn } from "./support/cli.js";
import { TYPES } from "./support/exports.js";
import { ROOT, textOf } from "./support/files.js";

// Installs the packed tarball into a copy of examples/custom-pass, outside the checkout.

const folder = mkdtempSync(join(tmpdir(), "whilec-package-"));
const project = join(folder, "project");
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(VITEST|FORCE_COLOR|npm_config_local_prefix)/.test(name)),
);

function inProject(command, cwd = project) {
  const [file, ...args] = command.split(" ");
  // npm's own warnings depend on its version and on the user's settings.
  const settings = { CI: "true", NO_COLOR: "1", npm_config_loglevel: "error" };
  const { status, stdout, stderr } = spawn(file, args, { cwd, env: { ...env, ...settings } });
  return { status, output: stdout + stderr };
}

function succeeds(command, cwd = project) {
  const { status, output } = inProject(command, cwd);
  expect(status, output).toBe(0);
  return output;
}

function write(files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
}

beforeAll(() => {
  // A copy is packed, without its scripts: they would rebuild dist/ under the other tests.
  const { scripts, ...manifest } = JSON.parse(textOf(ROOT, "package.json"));
  const staging = join(folder, "staging");
  for (const name of [...manifest.files, "README.md"])
    cpSync(join(ROOT, name), join(staging, name), { recursive: true });
  writeFileSync(join(staging, "package.json"), JSON.stringify(manifest));
  succeeds("npm pack --pack-destination ..", staging);
  cpSync(join(ROOT, "examples/custom-pass"), project, {
    recursive: true,
    filter: (path) => !path.endsWith("node_modules"),
  });
  const tarball = readdirSync(folder).find((name) => name.endsWith(".tgz"));
  write({ "package.json": textOf(project, "package.json").replace("file:../..", `file:../${tarball}`) });
  succeeds("npm install --prefer-offline --no-audit --no-fund");
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("the example type-checks, with whilec's own declarations checked too, and passes its tests", () => {
  const types = `import type { ${TYPES.join(", ")} } from "whilec";`;
  write({
    "uses.ts": `${types}\nimport plugin from "whilec/prettier";\nexport const parsers = plugin.parsers;\n`,
  });
  succeeds("npm run typecheck");
  expect(inProject("npx tsc --skipLibCheck false").output).not.toContain("node_modules/whilec");
  expect(succeeds("npm test")).toMatch(/Tests +20 passed/);
});

test("the binary uses the project's config, with its pass and its analysis", () => {
  expect(succeeds("npm start")).toContain("quotient is not used, and b cannot be 0");
  expect(succeeds("npx whilec analyze test/golden/gcd.while --analysis non-zero")).toContain('NZIn4=["b"]');
  expect(succeeds("npx whilec cfg test/golden/gcd.while --format svg")).toContain("<svg");
});

test("the prover works with Z3, and without it proves what needs no solver", () => {
  write({ "square.while": "print (a + b) * (a - b)", "squares.while": "print a * a - b * b" });
  const hard = "npx whilec prove square.while squares.while";
  expect(succeeds(hard)).toContain("equivalent");
  const z3 = join(project, "node_modules/z3-solver");
  renameSync(z3, `${z3}-hidden`);
  expect(inProject(hard)).toEqual({ status: 3, output: expect.stringContaining("npm install z3-solver") });
  expect(succeeds("npx whilec optimize test/golden/gcd.while --no-config -O2 --prove")).toContain("prove:");
  const level4 = "npx whilec optimize square.while --no-config -O4";
  expect(inProject(level4)).toEqual({ status: 2, output: expect.stringContaining("npm install z3-solver") });
  renameSync(`${z3}-hidden`, z3);
  expect(succeeds(level4)).toContain("print");
});

test("level 3 is proved, and the playground is written", () => {
  write({ "ranges.while": textOf(ROOT, "examples/ranges.while") });
  expect(succeeds("npx whilec optimize ranges.while --no-config -O3 --prove")).toContain("steps proved");
  succeeds("npx whilec playground ranges.while -o page.html");
  expect(textOf(project, "page.html")).toContain("sum := sum + i");
});

test("every link in the installed docs leads to a file, and to a heading in it", () => {
  const root = join(project, "node_modules/whilec");
  const anchorsIn = (path) =>
    Array.from(textOf(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = readdirSync(root, { recursive: true })
    .filter((name) => name.endsWith(".md") && !name.includes("node_modules"))
    .flatMap((name) => {
      const prose = textOf(root, name).replace(/```.*?```/gs, "");
      return Array.from(prose.matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g), ([, to, anchor]) => ({
        path: to === "" ? join(root, name) : join(root, dirname(name), to),
        anchor,
      }));
    });
  expect(links.length).toBeGreaterThan(30);
  expect(
    links.filter(({ path, anchor }) => !existsSync(path) || (anchor && !anchorsIn(path).includes(anchor))),
  ).toEqual([]);
});

test.each(["NOTICES.txt", "playground.html"])(
  "%s has the licences of the code within bundled code too",
  (file) => {
    const notices = textOf(project, "node_modules/whilec/dist", file).split(/^== /m);
    const noticeOf = (name) => notices.find((notice) => notice.startsWith(`${name} (`));
    for (const name of ["prettier", "emoji-regex", "get-east-asian-width", "@viz-js/viz", "Expat", "preact"])
      expect(noticeOf(name)).toMatch(/Copyright [^<\n].*Permission is hereby granted/s);
    expect(noticeOf("Graphviz")).toMatch(/graphviz-[\d.]+\.tar\.gz.*Eclipse Public License - v 2\.0/s);
  },
);

test("Prettier formats While files and Markdown fences, with its own settings", () => {
  write({
    "a.while": "while a>0 do {total:=first+second+third}",
    "a.md": "- item\n\n  ```while\n  if a>0 then x:=1 // one\n  ```\n",
    "bad.while": "x :=",
  });
  const prettier = "npx prettier --plugin whilec/prettier";
  expect(inProject(`${prettier} --check a.while`).status).toBe(1);
  succeeds(`${prettier} --write a.while a.md`);
  succeeds(`${prettier} --check a.while a.md`);
  expect(textOf(project, "a.md")).toBe("- item\n\n  ```while\n  if a > 0 then\n    x := 1 // one\n  ```\n");
  expect(succeeds(`${prettier} --use-tabs --tab-width 4 --print-width 30 a.while`)).toBe(
    "while a > 0 do {\n\ttotal := first + second +\n\t\tthird\n}\n",
  );
  expect(inProject(`${prettier} bad.while`).output).toMatch(/expected a number.*\(1:5\)/);
});

test("golden tests fail in CI on a missing file, an empty folder and a wrong pass; vitest -u writes only right results", () => {
  for (const name of ["new", "empty", "wrong"]) mkdirSync(join(project, "test", name));
  write({
    "test/new/a.while": "x := 1; x := 2",
    "test/wrong/a.while": "print 1",
    "test/kit.test.ts": `import { goldenTests } from "whilec/testing";
      goldenTests("test/new");
      goldenTests("test/empty");
      goldenTests("test/wrong", { passes: [{ name: "eraser", run: (program) => ({ ...program, body: [] }) }] });`,
  });
  expect(inProject("npx vitest run kit").output).toMatch(/Tests +3 failed/);
  const { output } = inProject("npx vitest run kit -u");
  expect(output).toMatch(/there is no \.while file in.*the pass "eraser" changed/s);
  expect(output).toMatch(/Tests +2 failed \| 1 passed/);
  expect(textOf(project, "test/new/a.expected.while")).toBe("x := 2\n");
  expect(readdirSync(join(project, "test/wrong"))).toEqual(["a.while"]);
  rmSync(join(project, "test/kit.test.ts"));
});
