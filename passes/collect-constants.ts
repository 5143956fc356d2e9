import { definePass, gatherConstants, isKept, rewrite, show } from "whilec";

export default definePass({
  name: "collect-constants",
  description: "Gathers the constants of a sum, a product or a chain of divisions into one.",
  extensions: "all",
  run: (program, context) =>
    rewrite(
      program,
      {
        Binary(node, statement, original) {
          const to = gatherConstants(node);
          if (to === undefined) return;
          context.remark(statement, () => ({
            text: `${show(original)} is always ${show(to)}`,
            about: [original],
          }));
          return to;
        },
      },
      { except: isKept },
    ),
});
