import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { noticesFor } from "./notices.config.js";

/** Makes dist/playground.html: one page with its script, its worker and its styles inside. Returns what went into it. */
export async function buildPlayground(alias) {
  const metafiles = [];
  async function bundle(entry, options) {
    const { outputFiles, metafile } = await build({
      entryPoints: [`src/playground/${entry}`],
      bundle: true,
      minify: true,
      write: false,
      metafile: true,
      target: "es2022",
      logLevel: "error",
      alias,
      loader: { ".while": "text", ".txt": "text" },
      ...options,
    });
    metafiles.push(metafile);
    return outputFiles[0].text;
  }

  const worker = await bundle("worker/worker.ts");
  const app = await bundle("app/mount.tsx", { define: { WORKER_SOURCE: JSON.stringify(worker) } });
  const script = app.replace(/<(?=\/script|!--)/gi, "\\x3c");
  const parts = {
    HASH: createHash("sha256").update(script).digest("base64"),
    STYLE: await bundle("app/style.css", { loader: { ".css": "css" } }),
    SCRIPT: script,
    NOTICES: noticesFor(...metafiles).replace(/-(?=-)/g, "- "),
  };
  const page = readFileSync("src/playground/page.html", "utf8");
  writeFileSync(
    "dist/playground.html",
    page.replace(/(?:\/\* )?@(HASH|STYLE|SCRIPT|NOTICES)(?: \*\/)?/g, (_, part) => parts[part]),
  );
  return metafiles;
}
