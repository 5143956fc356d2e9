import { defineConfig } from "whilec";

export default defineConfig({
  plugins: ["./plugin.ts"],
  level: 2,
  liveOut: ["n"],
  verify: true,
  printWidth: 60,
  tabWidth: 4,
  useTabs: false,
});
