import { AnalyzedDocument } from "../../src/editor/worker/analyzed-document.js";
import { loadSetup } from "../../src/editor/worker/setup.js";

const SETUPS = await Promise.all([1, 2, 3].map((level) => loadSetup({ folder: undefined, level })));

/** A text as a worker sees it, in a folder without a config. */
export const analyzed = (text, level = 1) => new AnalyzedDocument(text, SETUPS[level - 1]);
