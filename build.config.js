// Bundles the entry points, because loading some hundred small modules would double the start-up time.
// Dependencies stay outside the bundle, and each dynamic import becomes a file of its own.
import { rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    index: "src/index.ts",
    testing: "src/testing/index.ts",
    prettier: "src/prettier/index.ts",
    cli: "src/cli/main.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  packages: "external",
  alias: { whilec: "./src/index.ts" },
  logLevel: "warning",
});
