// Packs the VS Code extension, after a build. Usage: node vscode.config.js [FILE]

import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { extname } from "node:path";
import { build } from "esbuild";
import { zipSync } from "fflate";
import { noticesFor } from "./notices.config.js";

const SOURCE = "src/editor/vscode";
const read = (path) => readFileSync(path, "utf8");
const { version } = JSON.parse(read("package.json"));
const manifest = { ...JSON.parse(read(`${SOURCE}/manifest.json`)), version };

async function bundle(name, format) {
  const { outputFiles, metafile } = await build({
    entryPoints: [`${SOURCE}/${name}.ts`],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    platform: "node",
    target: "node20.19",
    external: ["vscode"],
    format,
  });
  return { code: outputFiles[0].text, metafile };
}

const extension = await bundle("extension", "cjs");
const grammar = await bundle("textmate-grammar", "esm");
const { textMateGrammar } = await import(`data:text/javascript,${encodeURIComponent(grammar.code)}`);

// jiti loads its transpiler by a path, so it is copied and not bundled.
const jiti = readdirSync("node_modules/jiti", { recursive: true })
  .map((name) => `node_modules/jiti/${name.replaceAll("\\", "/")}`)
  .filter((path) => statSync(path).isFile());
const copied = [
  "dist/lsp-server.cjs",
  "dist/lsp-worker.cjs",
  "dist/module-hooks.cjs",
  "dist/NOTICES.txt",
  ...jiti,
];
const files = {
  "package.json": JSON.stringify(manifest, null, 2),
  "README.md": read(`${SOURCE}/README.md`),
  "language-configuration.json": read(`${SOURCE}/language-configuration.json`),
  "while.tmLanguage.json": JSON.stringify(textMateGrammar, null, 2),
  "dist/extension.cjs": extension.code,
  "NOTICES.txt": `dist/extension.cjs holds code of these packages.\n\n${noticesFor(extension.metafile)}`,
  ...Object.fromEntries(copied.map((path) => [path, readFileSync(path)])),
};

// A .vsix is a zip file with these two descriptions. Writing them here spares every install the 250 packages of vsce.
const vsixManifest = `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${manifest.displayName}</DisplayName>
    <Description xml:space="preserve">${manifest.description}</Description>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${manifest.engines.vscode}"/>
    </Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
  </Assets>
</PackageManifest>
`;
const suffixes = new Set([".vsixmanifest", ...Object.keys(files).map(extname).filter(Boolean)]);
const contentTypes = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
${Array.from(suffixes, (suffix) => `  <Default Extension="${suffix}" ContentType="text/plain"/>\n`).join("")}</Types>
`;

const entries = [
  ["extension.vsixmanifest", vsixManifest],
  ["[Content_Types].xml", contentTypes],
  ...Object.entries(files).map(([name, content]) => [`extension/${name}`, content]),
];
const [path = `whilec-${version}.vsix`] = process.argv.slice(2);
writeFileSync(
  path,
  zipSync(Object.fromEntries(entries.map(([name, content]) => [name, Buffer.from(content)]))),
);
console.log(path);
