import { build, type Cfg, definePass, isKept, rewrite, show, values } from "whilec";

export default definePass({
  name: "redundant-stores",
  description: "Removes assignments that store what the variable already holds.",
  extensions: "all",
  // Every run goes through the same states as before.
  preserves: [values],
  run(program, context) {
    const known = context.analysis(values);
    let writes: Record<"inSource" | "now", Map<string, number>> | undefined;
    return rewrite(
      program,
      {
        Assign(node) {
          const { target, value } = node;
          const here = known.before(node);
          const { least, most } = here.bounds(build.binary("-", value, target));
          if (least !== 0n || most !== 0n || here.canFault(value)) return;
          context.remarkRemoval(node, () => ({
            text: `${target} already equals ${show(value)} here`,
            about: [value],
            // The target is not live here, so in the source it may hold the value of a store that is now gone.
            holdsInSource() {
              writes ??= { inSource: countWrites(context.source.cfg), now: countWrites(context.cfg) };
              return writes.inSource.get(target) === writes.now.get(target);
            },
          }));
          return null;
        },
      },
      { except: isKept },
    );
  },
});

function countWrites({ blocks }: Cfg): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of blocks.flatMap(({ writes }) => writes)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}
