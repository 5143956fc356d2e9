import type { AnalysisScope } from "../../dataflow/analysis.js";
import type { Warning } from "../../error.js";
import { typesetIn } from "../analysis/typesetters.js";
import { draw, type PictureFormat } from "../graph/draw.js";
import type { ViewName } from "./names.js";
import { ProgramView } from "./program-view.js";

export async function showView(
  name: ViewName,
  scope: AnalysisScope,
  format: "text" | "table" | "latex" | "json" | PictureFormat,
  warn: (warning: Warning) => void,
): Promise<Iterable<string>> {
  const view = new ProgramView(name, scope);
  if (format === "text") return view.asText();
  if (format === "json") return view.asJson();
  if (format === "table" || format === "latex")
    return typesetIn(format, (typesetter) => view.typeset(typesetter), warn);
  return draw(view.asPicture(), format, warn);
}
