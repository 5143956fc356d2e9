// Runs one of this folder's TypeScript programs against the source: node launch.js NAME [arguments]
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const [name] = process.argv.splice(2, 1);
const root = fileURLToPath(new URL("../..", import.meta.url));
const outfile = `${root}node_modules/.cache/whilec/${name}.mjs`;
process.chdir(root);
await build({
  entryPoints: [`test/bench/${name}.ts`],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  define: { "import.meta.dirname": JSON.stringify(root) },
  alias: { whilec: "./src/toolkit.ts" },
});
await import(pathToFileURL(outfile).href);
