import { build, defineAnalysis, definePass, liveness, reachingDefinitions, rewrite } from "whilec";

// Plugins may have taken any name that was free.
export const intervals = defineAnalysis({ ...liveness, name: "intervals", abbreviation: "MINE" });
export const dominators = defineAnalysis({ ...reachingDefinitions, name: "dominators" });

export default definePass({
  name: "decided-tests",
  description: "Writes a > b as b < a.",
  run: (program) =>
    rewrite(program, {
      Comparison: ({ operator, left, right }) =>
        operator === ">" ? build.comparison("<", right, left) : undefined,
    }),
});
