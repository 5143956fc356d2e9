import type { Stage } from "../../pipeline/stage.js";
import { unifiedDiff } from "../../report/diff.js";
import { type PrintOptions, print } from "../../syntax/print/print.js";
import { place } from "./messages.js";
import { stderr } from "./streams.js";

/** Shows each stage as it ends, so an analysis comes just before the pass that asked for it. */
export function tracer(path: string, layout: PrintOptions): (stage: Stage) => void {
  const { palette } = stderr;
  stderr.line(palette.bold(`${place(path)}: trace`));
  return (stage) => {
    const time = palette.dim(`${stage.milliseconds.toFixed(1).padStart(8)} ms`);
    if (stage.kind === "lowering") return stderr.line(`${time}  lowering to a CFG`);
    if (stage.kind === "analysis") {
      const how = stage.usedSsa ? ", on SSA form: its equations were slow to settle" : "";
      return stderr.line(`${time}  analysis ${stage.name}${how}`);
    }
    const changed = stage.before !== stage.after;
    stderr.line(
      `${time}  pass ${palette.bold(stage.name)}, round ${stage.round}: ${changed ? "changed" : "no change"}`,
    );
    if (changed) {
      stderr.line(unifiedDiff(print(stage.before, layout), print(stage.after, layout), palette).trimEnd());
    }
  };
}
