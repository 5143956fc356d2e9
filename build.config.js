import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { Script } from "node:vm";
import { build } from "esbuild";
import { noticesFor } from "./notices.config.js";
import { buildPlayground } from "./playground.config.js";

const shared = {
  bundle: true,
  metafile: true,
  platform: "node",
  target: "node20.19",
  logLevel: "warning",
  loader: { ".css": "text" },
};
const alias = { whilec: "./src/toolkit.ts" };
rmSync("dist", { recursive: true, force: true });

const metafiles = [];
const bundle = async (options) => metafiles.push((await build(options)).metafile);

// The library: ES modules that import their dependencies.
await bundle({
  ...shared,
  alias,
  entryPoints: {
    index: "src/index.ts",
    extensions: "src/extensions.ts",
    testing: "src/testing/index.ts",
    prove: "src/prove/index.ts",
    prettier: "src/prettier/index.ts",
  },
  outdir: "dist",
  format: "esm",
  splitting: true,
  packages: "external",
});

// The command line: one script, because finding and loading modules would be most of a short run. It
// holds Prettier's document printer and these small packages. The others load when they are first used.
const inlined = ["cac", "fastest-levenshtein", "markdown-table"];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const commonJs = { ...shared, format: "cjs", define: { "import.meta.dirname": "__dirname" } };
await bundle({ ...commonJs, entryPoints: ["src/cli/launch.ts"], outfile: "dist/cli.cjs" });
await bundle({
  ...commonJs,
  entryPoints: {
    "z3-worker": "src/prove/z3-worker.ts",
    "module-hooks": "src/project/module-hooks.ts",
  },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  packages: "external",
});
const oneScript = {
  ...commonJs,
  alias: { ...alias, "prettier/doc": "./node_modules/prettier/doc.mjs" },
  minify: true,
  external: Object.keys(dependencies).filter((name) => !inlined.includes(name)),
  supported: { "dynamic-import": false },
};
await bundle({
  ...oneScript,
  entryPoints: ["src/cli/main.ts"],
  outfile: "dist/main.js",
  banner: { js: '(function (require, __dirname) { "use strict";' },
  footer: { js: "}) // NOTICES.txt has the licences of the packages in this file." },
});

// The worker of `--jobs`, and the language server with its worker. The last two need no package but jiti, so the
// VS Code extension can hold them as they are.
await bundle({
  ...oneScript,
  entryPoints: {
    "batch-worker": "src/cli/batch-worker.ts",
    "lsp-server": "src/editor/server/main.ts",
    "lsp-worker": "src/editor/worker/main.ts",
  },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  footer: { js: "// NOTICES.txt has the licences of the packages in this file." },
});

metafiles.push(...(await buildPlayground(alias)));
writeFileSync(
  "dist/NOTICES.txt",
  `main.js, batch-worker.cjs, lsp-server.cjs, lsp-worker.cjs and playground.html hold code of these packages.\n\n${noticesFor(...metafiles)}`,
);

// One real run makes V8 compile the functions that most runs need: see src/cli/launch.ts.
const filename = resolve("dist/main.js");
// esbuild leaves regular expressions as they are, and pure ASCII is read three times faster.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const text = readFileSync(filename, "utf8").replace(/[\x80-\uffff]/g, escaped);
writeFileSync(filename, text);
const script = new Script(text, { filename });
process.argv.splice(
  2,
  Number.POSITIVE_INFINITY,
  "optimize",
  "examples/primes.while",
  "--no-config",
  "-o",
  "dist/trial",
);
script.runInThisContext()(createRequire(filename), resolve("dist"));
process.once("exit", () => {
  rmSync("dist/trial");
  writeFileSync(
    `dist/${process.version}-${process.platform}-${process.arch}.cache`,
    script.createCachedData(),
  );
});
