import { goldenTests } from "whilec/testing";
import { PASSES } from "./support/pipelines.js";

const folder = (name) => new URL(`golden/${name}`, import.meta.url);

for (const name of PASSES) goldenTests(folder(name), { passes: [name] });
goldenTests(folder("level-2"), { level: 2 });
