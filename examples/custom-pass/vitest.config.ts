import { defineConfig } from "vitest/config";

// A thousand fuzzed programs can take longer than the default five seconds.
export default defineConfig({ test: { include: ["test/*.test.ts"], testTimeout: 60_000 } });
