import { defineConfig } from "whilec";
import deadDivisions from "./src/dead-divisions.js";
import { nonZero } from "./src/non-zero.js";

export default defineConfig({
  plugins: [deadDivisions.with({ guard: "assert" }), nonZero],
});
