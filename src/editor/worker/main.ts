import { messageOf } from "../../error.js";
import type { Question, Questions, Reply, WorkerSettings } from "../questions.js";
import { AnalyzedText } from "./analyzed-text.js";
import { definitionsAt } from "./definitions.js";
import { diagnosticsOf } from "./diagnostics.js";
import { fixAllOf, quickFixesIn } from "./fixes.js";
import { formattingOf } from "./formatting.js";
import { hoverAt } from "./hover.js";
import { loadSetup } from "./setup.js";

// A worker process. It loads the config once, and then answers one question at a time.

const ANSWERS: {
  [Name in keyof Questions]: (
    text: AnalyzedText,
    ...parameters: Parameters<Questions[Name]>
  ) => ReturnType<Questions[Name]>;
} = {
  diagnostics: diagnosticsOf,
  quickFixes: quickFixesIn,
  fixAll: fixAllOf,
  hover: hoverAt,
  definitions: definitionsAt,
  format: formattingOf,
};

const send = process.send?.bind(process);
// A plugin must not talk to the server.
process.send = undefined;

const setup = loadSetup(JSON.parse(process.argv[2]) as WorkerSettings);
/** Most questions are about the same text as the one before. */
let latest: AnalyzedText | undefined;

async function replyTo<Name extends keyof Questions>({
  name,
  text,
  parameters,
}: Question<Name>): Promise<Reply> {
  try {
    if (latest?.text !== text) latest = new AnalyzedText(text, await setup);
    return { kind: "answer", value: ANSWERS[name](latest, ...parameters) };
  } catch (error) {
    return { kind: "failure", message: messageOf(error) };
  }
}

process.on("message", async (question: Question) => send?.(await replyTo(question)));
// A plugin's timer would keep the process alive.
process.on("disconnect", () => process.exit());
