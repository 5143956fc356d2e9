import { spawn as start } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BINARY, shell, spawn, whilec } from "../support/cli.js";
import { folderWith } from "../support/files.js";

const DEAD = "x := 1; x := 2; print x\n";
const MIXED = {
  "a.while": `${"read x; y := x + 1;\n".repeat(300)}print x\n`,
  "b.while": "x := ",
  "c.while": Buffer.from(`// café\n${DEAD}`, "latin1"),
  "d.while": "x := -7 / 2; print x\n",
  "e.while": Buffer.from(`\ufeff${DEAD}`, "utf16le"),
  "f.while": "print 1\n",
  "g.while": Buffer.from([0, 1, 2, 0, 0]),
};

const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]));

const numbered = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${at}.while`, DEAD]));

/** A plugin whose pass runs `code` and changes nothing. */
const pluginThat = (code, onLoad = "") => ({
  "p.mjs": `import { isMainThread, threadId } from "node:worker_threads"; ${onLoad};
    export default { name: "p", once: true, run(program) { ${code}; return program; } };`,
});

test.each([
  "optimize . missing.while none/*.while -O2 --explain --verify",
  "optimize . - --format json --live-out y",
  "optimize . --diff --keep-layout",
  "optimize . --write -O3",
  "optimize c.while d.while -O4 --prove --check",
  "format . --write --blocks od-fi",
])("%s does the same with three jobs as with one", (args) => {
  const [one, three] = [1, 3].map((jobs) => {
    const cwd = folderWith(MIXED);
    const command = `set -f; whilec ${args} --jobs ${jobs} 2>&1`;
    return { ...shell(command, { cwd, input: DEAD, encoding: "latin1" }), files: contentsOf(cwd) };
  });
  expect(one.stdout).toMatch(/\d files: /);
  expect(three).toEqual(one);
});

describe("plugins", () => {
  const WHERE = pluginThat(
    'console.log(isMainThread ? "main" : "worker", ++seen)',
    'let seen = 0; console.log("loaded")',
  );

  test("load in each worker, each with its own state, and what they print on loading shows once", () => {
    const cwd = folderWith({ ...numbered(2), ...WHERE });
    const { stdout } = whilec("optimize . --plugin p.mjs --passes p --check --jobs 2", { cwd });
    expect(stdout).toBe("loaded\nworker 1\nworker 1\n");
  });

  test("the config can set the jobs, and the flag overrides it", () => {
    const config = 'export default { jobs: 2, plugins: ["./p.mjs"], passes: ["p"] }';
    const cwd = folderWith({ ...numbered(2), ...WHERE, "whilec.config.mjs": config });
    expect(whilec("optimize . --check", { cwd }).stdout).toContain("worker");
    expect(whilec("optimize . --check --jobs 1", { cwd }).stdout).toBe("loaded\nmain 1\nmain 2\n");
  });

  test("keep the default at one job, however long the work", () => {
    const slow = pluginThat(
      "console.log(isMainThread); if (seen++ === 0) for (const end = Date.now() + 600; Date.now() < end; );",
      "let seen = 0",
    );
    const cwd = folderWith({ ...numbered(30), ...slow });
    expect(whilec("optimize . --plugin p.mjs --passes p --check", { cwd }).stdout).toBe("true\n".repeat(30));
  });

  test("see the same arguments in a worker", () => {
    const cwd = folderWith({ ...numbered(2), ...pluginThat("console.log(process.argv.at(-1))") });
    expect(whilec("optimize . --plugin p.mjs --passes p --jobs 2 --check", { cwd }).stdout).toBe(
      "--check\n--check\n",
    );
  });

  test("one that cannot load in a worker is named, once", () => {
    const cwd = folderWith({ ...numbered(3), ...pluginThat("", "process.chdir('.')") });
    expect(whilec("optimize . --plugin p.mjs --jobs 2", { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(
        /^whilec: error: in a worker, cannot load the plugin p.mjs: .*chdir.*; try --jobs 1\n$/,
      ),
    });
  });

  test("one that exits keeps its last words, and the JSON lists the file", () => {
    const exits = pluginThat(
      'if (program.body[0].type === "Print") { console.error("why"); process.exit(0); }',
    );
    const cwd = folderWith({ ...numbered(3), "1.while": "print 1", ...exits });
    const { stdout, stderr } = whilec("optimize . --plugin p.mjs --jobs 2 --format json", { cwd });
    expect(stderr).toMatch(/^why\n/);
    expect(JSON.parse(stdout)).toEqual([
      { file: "1.while", error: { message: expect.stringContaining("crashed") } },
    ]);
  });

  test("one that goes wrong in a worker is reported as with one job, and nothing is written", () => {
    const files = {
      ...numbered(3),
      "1.while": "print 1",
      ...pluginThat('if (program.body[0].type === "Print") null.x'),
    };
    const cwd = folderWith(files);
    const [one, two] = [1, 2].map((jobs) =>
      whilec(`optimize . --plugin p.mjs --write --jobs ${jobs}`, { cwd }),
    );
    expect(two).toEqual(one);
    expect(two.stderr).toContain("nothing was written");
    expect(contentsOf(cwd)).toEqual(files);
  });
});

test.each(["level: 4", 'passes: ["O4"]'])("a config with %s and no plugin is run only once", (setting) => {
  const config = `process.chdir("."); export default { ${setting}, tabWidth: 8 }`;
  const loop = "read n; while n > 0 do { print n; n := n - 1 }; if n * n < 0 then print 0";
  const cwd = folderWith({ "a.while": loop, "b.while": loop, "whilec.config.mjs": config });
  const [one, two] = [1, 2].map((jobs) => whilec(`optimize . --diff --jobs ${jobs}`, { cwd }));
  expect(two).toEqual(one);
  expect(two.stdout).toContain("+        print n");
});

test.runIf(availableParallelism() > 1 && totalmem() > 2 ** 31)(
  "by default, only long work goes to workers",
  () => {
    // Node preloads this in every thread. It makes each file seem to take a second.
    const preload = `const now = Date.now; let calls = 0;
    if (!require("node:worker_threads").isMainThread) require("node:fs").writeFileSync("worker", "");
    if (process.env.SLOW) Date.now = () => now() + 300 * calls++;`;
    const cwd = folderWith({ ...numbered(20), "preload.cjs": preload });
    const run = (SLOW) =>
      spawn(process.execPath, ["-r", "./preload.cjs", BINARY, "optimize", "."], {
        cwd,
        env: { ...process.env, SLOW },
      });
    const short = whilec("optimize . --jobs 1", { cwd });
    expect(
      spawn(process.execPath, ["-r", "./preload.cjs", BINARY, "optimize", "0.while", "1.while"], { cwd })
        .status,
    ).toBe(0);
    expect(readdirSync(cwd)).not.toContain("worker");
    expect(run("yes")).toEqual(short);
    expect(readdirSync(cwd)).toContain("worker");
  },
);

test.each([
  [
    "exits",
    "process.exit(0)",
    "0.while: error: the worker that had this file crashed: it exited with code 0",
  ],
  [
    "throws from a timer",
    "setImmediate(() => { throw new Error('late') })",
    /^0.while: .* crashed: late\n {2}thrown in .*p\.mjs:2/,
  ],
  [
    "runs out of memory",
    "for (const all = []; ; ) all.push(new Array(1e5).fill(0.5))",
    /0.while: error: the worker that had this file crashed: .*memory/,
  ],
])("a worker that %s leaves every file whole", (_, code, message) => {
  const files = { ...numbered(12), ...pluginThat(code) };
  const cwd = folderWith(files);
  const args = [
    "--max-old-space-size=100",
    BINARY,
    ..."optimize . --plugin p.mjs --write --jobs 2".split(" "),
  ];
  const { status, stderr } = spawn(process.execPath, args, { cwd });
  expect(stderr).toMatch(message);
  expect(stderr).toContain("nothing was written");
  expect(status).toBe(2);
  expect(contentsOf(cwd)).toEqual(files);
});

describe.runIf(process.platform !== "win32")("Ctrl-C", () => {
  test("while workers are busy ends whilec, and changes no file", async () => {
    const files = { ...numbered(4), ...pluginThat('process.kill(process.pid, "SIGINT"); for (;;);') };
    const cwd = folderWith(files);
    const child = start(
      process.execPath,
      [BINARY, ..."optimize . --plugin p.mjs --write --jobs 2".split(" ")],
      { cwd },
    );
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect(contentsOf(cwd)).toEqual(files);
  });

  test("in the middle of a write lets that file finish, and leaves no temporary one", async () => {
    const preload = `const fs = require("node:fs"), { fsyncSync } = fs;
      fs.fsyncSync = (descriptor) => { process.kill(process.pid, "SIGINT"); fsyncSync(descriptor); };`;
    const files = { ...numbered(6), "preload.cjs": preload };
    const cwd = folderWith(files);
    const child = start(process.execPath, ["-r", "./preload.cjs", BINARY, "optimize", ".", "--write"], {
      cwd,
    });
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect(contentsOf(cwd)).toEqual({ ...files, "0.while": "x := 2;\nprint x\n" });
  });
});

test.runIf(process.platform === "linux")(
  "with workers too, progress shows on a terminal and never in a pipe",
  () => {
    const cwd = folderWith({
      ...numbered(3),
      ...pluginThat("for (const end = Date.now() + 500; Date.now() < end; );"),
    });
    const args = "optimize . --plugin p.mjs --jobs 2";
    const command = `"${process.execPath}" "${BINARY}" ${args}`;
    expect(spawn("script", ["-qec", command, "/dev/null"], { cwd }).stdout).toContain("\roptimizing 3/3");
    expect(whilec(args, { cwd }).stderr).toBe("3 files: 3 to change, 0 unchanged\n");
  },
);

test.each(["0", "1.5", "many", "257"])("--jobs %s is refused", (jobs) => {
  expect(whilec(`format --jobs ${jobs}`)).toMatchObject({
    status: 2,
    stderr: `whilec: error: --jobs must be a whole number from 1 to 256, not "${jobs}"\n`,
  });
});
