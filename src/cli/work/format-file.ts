import { type PrintOptions, print } from "../../syntax/print/print.js";
import { place } from "../terminal/messages.js";
import type { Transform } from "./batch-item.js";

// What `whilec format` does to one file.

export interface FormatTask {
  readonly command: "format";
  readonly layout: PrintOptions;
}

export function formatting({ layout }: FormatTask): Transform {
  return async (file) => {
    const program = await file.parse();
    const code = print(program, layout);
    const changed = code !== file.source?.text;
    return { program, code, changed, findings: changed ? [`${place(file.name)}: not formatted`] : [] };
  };
}
