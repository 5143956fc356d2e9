import { isWhilecError, messageOf } from "../../error.js";
import type { Question, QuestionAnswer, QuestionReply, Questions, WorkerSettings } from "../questions.js";
import { AnalyzedDocument } from "./analyzed-document.js";
import { definitionsAt } from "./definitions.js";
import { diagnosticsOf } from "./diagnostics.js";
import { fixAllOf, quickFixesIn } from "./fixes.js";
import { formattingOf } from "./formatting.js";
import { hoverAt } from "./hover.js";
import { loadSetup } from "./setup.js";

// A worker process. It loads the config once, and then answers one question at a time.

const ANSWERS: {
  [Name in keyof Questions]: (
    document: AnalyzedDocument,
    ...parameters: Parameters<Questions[Name]>
  ) => QuestionAnswer<Name>;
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
let latest: AnalyzedDocument | undefined;

async function replyTo<Name extends keyof Questions>({
  name,
  text,
  parameters,
}: Question<Name>): Promise<QuestionReply<Name>> {
  try {
    if (latest?.text !== text) latest = new AnalyzedDocument(text, await setup);
    return { kind: "answer", value: ANSWERS[name](latest, ...parameters) };
  } catch (error) {
    // The diagnostics report such an error, so another question just has no answer.
    return isWhilecError(error)
      ? { kind: "answer", value: undefined }
      : { kind: "failure", message: messageOf(error) };
  }
}

process.on("message", async (question: Question) => send?.(await replyTo(question)));
// A plugin's timer would keep the process alive.
process.on("disconnect", () => process.exit());
