import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { shell, whilec } from "../support/cli.js";
import { folderWith, textOf } from "../support/files.js";

const BODY = `definePass({ name: "no-prints", description: "Drops prints.", run: (program) => rewrite(program, { Print: () => null }) })`;
const MODULE = `import { definePass, rewrite } from "whilec";\nexport default ${BODY};`;
const COMMON = `const { definePass, rewrite } = require("whilec");\nmodule.exports = ${BODY};`;
const SOURCE = "read x;\ny := x;\nprint y\n";

// None of these folders has whilec installed.
test.each([
  ["./p.ts", { "p.ts": `${MODULE}\nconst typed: number = 1;` }],
  ["p.js", { "p.js": MODULE }],
  ["./p.js", { "p.js": MODULE, "package.json": '{ "type": "module" }' }],
  ["p.mjs", { "p.mjs": MODULE.replace("export default", "export const named =") }],
  ["p.cjs", { "p.cjs": COMMON }],
  [
    "my-pass",
    {
      "node_modules/my-pass/package.json": '{ "type": "module", "exports": "./p.js" }',
      "node_modules/my-pass/p.js": MODULE,
    },
  ],
])("loads the plugin %s, and the built-in pass cleans up after it", (plugin, files) => {
  expect(whilec(`optimize --plugin ${plugin}`, { cwd: folderWith(files), input: SOURCE })).toEqual({
    status: 0,
    stdout: "read x\n",
    stderr: "",
  });
});

test("--passes chooses among built-in passes and plugins, and `passes` lists both", () => {
  const cwd = folderWith({ "p.ts": MODULE });
  expect(whilec("optimize --plugin p.ts --passes no-prints", { cwd, input: SOURCE }).stdout).toBe(
    "read x;\ny := x\n",
  );
  expect(whilec("passes --plugin p.ts", { cwd }).stdout).toMatch(
    /dead-assignments +-O1 .*no-prints +plugin +Drops prints.*liveness +backward/s,
  );
});

test.each([
  [{}, "there is no such file or package"],
  [{ "p.ts": "export default {" }, /p\.ts:1:\d+/],
  [{ "p.ts": 'import "left-pad-missing";' }, "Cannot find module 'left-pad-missing'"],
  [{ "p.ts": '\nthrow new Error("no licence key");' }, /no licence key\n +thrown in .*p\.ts:2\n$/],
  [{ "p.ts": 'const e = new Error("loop");\ne.cause = e; throw e;' }, /loop\n +thrown in .*p\.ts:1\n$/],
  [
    { "p.ts": 'const a = new Error("a");\na.cause = new Error("b", { cause: a }); throw a;' },
    /a\n +thrown in .*p\.ts:2\n$/,
  ],
  [{ "p.ts": "export const answer = 42;" }, "exports no pass or analysis"],
  [{ "p.ts": "export default { run() {} };" }, 'a pass needs a "name"'],
  [{ "p.ts": 'export default { name: "dead-assignments", run() {} };' }, "that name is taken"],
])("a plugin that fails to load shows the reason: %j", (files, reason) => {
  const { status, stdout, stderr } = whilec("optimize --plugin ./p.ts", {
    cwd: folderWith(files),
    input: SOURCE,
  });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(reason);
  expect(stderr).not.toMatch(/^ +at /m);
});

test("a pass that throws on one file changes no file, and the message has its line", () => {
  const plugin =
    'export default { name: "fussy", run(program) {\nif (program.body[0].type === "Read") throw new Error("no reads");\nreturn program; } };';
  const cwd = folderWith({ "a.while": "x := 1; x := 2", "b.while": SOURCE, "p.ts": plugin });
  const { status, stderr } = whilec("optimize . --write --plugin p.ts", { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /^b.while: error: the pass "fussy" failed: no reads\n +thrown in .*p\.ts:2\n2 files: nothing was written/,
  );
  expect(textOf(cwd, "a.while")).toBe("x := 1; x := 2");
});

test("--verify writes nothing, and its command reproduces the difference", () => {
  const plugin = MODULE.replace(
    "Print: () => null",
    'Assign: (node) => (node.value.operator === "/" ? null : undefined)',
  );
  const cwd = folderWith({ "my file.while": "read x; q := 1 / (x - n' - 3); print 1", "p.ts": plugin });
  const { status, stdout, stderr } = shell(
    "whilec optimize 'my file.while' --plugin p.ts --verify -o out.while",
    { cwd },
  );
  expect([status, stdout, existsSync(join(cwd, "out.while"))]).toEqual([1, "", false]);
  expect(stderr).toContain("before: faults (division by zero)");
  expect(shell(/whilec run .*/.exec(stderr)[0], { cwd }).stderr).toContain("error: division by zero");
});

test.each(["ts", "js", "mjs"])(
  "whilec.config.%s applies below its folder, and flags override it",
  (extension) => {
    const config =
      'import { defineConfig } from "whilec";\nexport default defineConfig({ plugins: ["./p.ts"], level: 2, liveOut: ["y", "z"], tabWidth: 4 });';
    const cwd = join(
      folderWith({
        [`whilec.config.${extension}`]: config,
        "p.ts": MODULE,
        "sub/a.while": "x := 1; if a > 0 then y := x; print 1",
      }),
      "sub",
    );
    expect(whilec("optimize a.while", { cwd })).toMatchObject({
      stdout: "if a > 0 then\n    y := 1\n",
      stderr: expect.stringContaining('warning: the live-out variable "z"'),
    });
    expect(whilec("optimize a.while -O1 --tab-width 1", { cwd }).stdout).toBe(
      "x := 1;\nif a > 0 then\n y := x\n",
    );
    expect(whilec("optimize a.while --no-config", { cwd }).stdout).toBe("print 1\n");
  },
);

test("a config beside an input is never run", () => {
  const cwd = folderWith({
    "student/whilec.config.js": 'throw new Error("ran")',
    "student/a.while": "x := 1",
  });
  expect(whilec("optimize student", { cwd }).status).toBe(0);
  expect(whilec("optimize student --config student/whilec.config.js", { cwd }).stderr).toContain("ran");
});

test.each([
  ["export default { liveout: [] };", 'Did you mean "liveOut"?'],
  ["export default { level: 5 };", '"level" must be 1, 2, 3 or 4'],
  ['export default { passes: ["dead"] };', 'Did you mean "dead-assignments"?'],
])("the config %s is refused", (config, message) => {
  expect(whilec("optimize", { cwd: folderWith({ "whilec.config.ts": config }) })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("an analysis from a plugin works with equations, steps and pictures", () => {
  const plugin = `import { defineAnalysis, unionLattice } from "whilec";
    export default defineAnalysis({ name: "maybe-written", direction: "forward", lattice: unionLattice(), gen: (b) => b.writes, kill: () => [] });`;
  const run = (args) =>
    whilec(`${args} --plugin p.ts --analysis maybe-written`, { cwd, input: "x := 1; y := 2" }).stdout;
  const cwd = folderWith({ "p.ts": plugin });
  expect(run("analyze")).toBe('MWIn1=[] MWOut1=["x"]\nMWIn2=["x"] MWOut2=["x","y"]\n');
  expect(run("analyze --equations --steps")).toMatch(/MWOut\(2\) = MWIn\(2\) ∪ \{y\}.*MWOut2=\["x","y"\]\*/s);
  expect(run("cfg --format svg")).toContain("MWOut = {x, y}");
});

describe.each(["ts", "mjs", "js"])("a .%s plugin", (extension) => {
  const installed = {
    "package.json": '{ "type": "module" }',
    "node_modules/whilec/package.json": '{ "type": "module", "exports": "./index.js" }',
    "node_modules/whilec/index.js": 'console.log("a second copy"); export let definePass, rewrite;',
  };
  const use = (files) =>
    whilec(`optimize --plugin p.${extension}`, {
      cwd: folderWith({ ...installed, ...files }),
      input: SOURCE,
    });

  test("gets the whilec that runs it, and so do the modules that it imports", () => {
    const entry = `import "whilec"; import "./again.mjs"; export { default } from "./inner.mjs";`;
    const inner = `import { createRequire } from "node:module";
      const require = createRequire(import.meta.url);
      console.log(await require("node:path").basename(import.meta.filename));
      ${MODULE}`;
    const files = { [`p.${extension}`]: entry, "inner.mjs": inner, "again.mjs": 'import "./inner.mjs";' };
    expect(use(files)).toEqual({ status: 0, stdout: "inner.mjs\nread x\n", stderr: "" });
  });

  test("gets it through a package too", () => {
    const files = {
      [`p.${extension}`]: 'export { default } from "passes";',
      "node_modules/passes/package.json": '{ "type": "module", "exports": "./index.js" }',
      "node_modules/passes/index.js": 'export { default } from "./pass.js";',
      "node_modules/passes/pass.js": MODULE,
    };
    expect(use(files)).toEqual({ status: 0, stdout: "read x\n", stderr: "" });
  });

  test("leaves JavaScript modules their meaning, and may import what only jiti can", () => {
    const files = {
      [`p.${extension}`]: `import { four } from "./four"; import "./parallel.mjs"; console.log(four); ${MODULE}`,
      "four.ts": "export const four: number = 4;",
      "parallel.mjs": `const { url } = import.meta;
        const both = await Promise.all([import("./user.mjs?a"), import("./user.mjs?b")]);
        console.log(url.slice(0, 5), both[0] === both[1], ...both.map(({ copy }) => copy));`,
      "user.mjs": 'import { value } from "./value.mjs"; export const copy = value;',
      "value.mjs": 'import "node:fs"; export const value = 42;',
    };
    expect(use(files)).toEqual({ status: 0, stdout: "file: false 42 42\n4\nread x\n", stderr: "" });
  });

  test("runs once if it throws, and the error names the line", () => {
    const throwing = 'console.log("ran");\nthrow new Error("no");\nexport {};';
    const entry = `p.${extension}`;
    for (const files of [
      { [entry]: throwing },
      { [entry]: 'import "./inner.mjs";', "inner.mjs": throwing },
    ]) {
      expect(use(files)).toEqual({
        status: 2,
        stdout: "ran\n",
        stderr: expect.stringMatching(/cannot load the plugin .*: no\n {2}thrown in .*:2\n$/),
      });
    }
  });
});

test.each(["darwin", "freebsd"])(
  "on %s too, a timer that a plugin leaves does not hang whilec",
  (platform) => {
    const cwd = folderWith({
      "p.mjs": `Object.defineProperty(process, "platform", { value: "${platform}" });
      setInterval(() => {}, 100);\n${MODULE}`,
    });
    expect(whilec("optimize --plugin p.mjs", { cwd, input: SOURCE }).stdout).toBe("read x\n");
  },
);

test("--no-keep-layout, --no-verify and --no-prove override a config, and the last of a pair counts", () => {
  const cwd = folderWith({
    "whilec.config.js": "export default { keepLayout: true, verify: true, prove: true };",
  });
  const optimize = (flags) => whilec(`optimize ${flags}`, { cwd, input: "x:=1;  print   2\n" });
  expect(optimize("--verify --no-keep-layout --no-verify --no-prove")).toEqual({
    status: 0,
    stdout: "print 2\n",
    stderr: "",
  });
  expect(optimize("--no-prove --no-verify --verify")).toMatchObject({
    stdout: "print   2\n",
    stderr: expect.stringMatching(/^[^\n]*verify: [^\n]*\n$/),
  });
});

test.each(["cjs", "js"])(
  "a CommonJS plugin named .%s runs once if it throws, and may require whilec",
  (extension) => {
    const cwd = folderWith({
      [`bad.${extension}`]: 'console.log("ran"); throw new Error("no");',
      [`good.${extension}`]:
        'module.exports = require("whilec").definePass({ name: "mine", run: (p) => p });',
    });
    const use = (name) => whilec(`optimize --plugin ${name}.${extension}`, { cwd, input: "print 1" });
    expect([use("bad"), use("good")]).toMatchObject([
      { status: 2, stdout: "ran\n" },
      { status: 0, stdout: "print 1\n" },
    ]);
  },
);
