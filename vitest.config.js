import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  plugins: [
    {
      name: "whilec-from-source",
      enforce: "pre",
      resolveId(id, importer) {
        if (id === "whilec")
          return source(importer?.startsWith(source("passes")) ? "src/toolkit.ts" : "src/index.ts");
        if (id === "whilec/extensions") return source("src/extensions.ts");
        return id.startsWith("whilec/") ? source(`src/${id.slice("whilec/".length)}/index.ts`) : undefined;
      },
    },
  ],
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/browser/**", "test/neovim/**"],
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: "100%",
    // The files share each worker's modules, and so its warm code and its Z3.
    isolate: false,
    restoreMocks: true,
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
