import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

/** Makes dist/playground.html: one page with its script, its worker and its styles inside. */
export async function buildPlayground(alias) {
  const packages = new Set();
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
    for (const path of Object.keys(metafile.inputs))
      packages.add(/^node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0]);
    return outputFiles[0].text;
  }

  const worker = await bundle("worker/main.ts");
  const app = await bundle("app/main.tsx", { define: { WORKER_SOURCE: JSON.stringify(worker) } });
  const script = app.replace(/<(?=\/script|!--)/gi, "\\x3c");
  const notices = [...packages].filter(Boolean).map((folder) => {
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
  });
  const parts = {
    HASH: createHash("sha256").update(script).digest("base64"),
    STYLE: await bundle("app/style.css", { loader: { ".css": "css" } }),
    SCRIPT: script,
    NOTICES: notices.join("\n").replaceAll("--", "- -"),
  };
  const page = readFileSync("src/playground/page.html", "utf8");
  writeFileSync(
    "dist/playground.html",
    page.replace(/(?:\/\* )?@(HASH|STYLE|SCRIPT|NOTICES)(?: \*\/)?/g, (_, part) => parts[part]),
  );
}
