import { build, definePass, rewrite, values } from "whilec";

export default definePass({
  name: "peel",
  description: "Copies the first trip of each loop out in front of it.",
  // The result has a loop again, so repeating this pass would never end.
  once: true,
  // The built-in passes can then simplify the copy.
  before: "constant-propagation",
  run: (program, context) =>
    rewrite(program, {
      While(loop) {
        context.remark(loop, "peeled the first trip");
        const peeled = [...loop.body, loop];
        const entry = context.analysis(values).onEntry(loop);
        const isEntered = entry.outcome(loop.test) === true && !entry.canFault(loop.test);
        return isEntered ? peeled : build.if(loop.test, peeled);
      },
    }),
});
