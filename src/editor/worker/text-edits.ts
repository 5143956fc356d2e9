import { TextDocument } from "vscode-languageserver-textdocument";
import type { TextEdit } from "vscode-languageserver-types";
import type { EditedText } from "../../syntax/edit/keep-layout.js";

/** The edits that turn `text` into `code`: one for each gap between the spans that are kept, cut down to the lines that differ. */
export function editsOf(text: string, { code, kept }: EditedText): TextEdit[] {
  const document = TextDocument.create("", "while", 0, text);
  const edits: TextEdit[] = [];
  let done = { inText: 0, inCode: 0 };
  for (const { start, end, at } of [...kept, { start: text.length, end: text.length, at: code.length }]) {
    // A span that has moved up is new text there.
    if (start < done.inText) continue;
    const [before, after] = [text.slice(done.inText, start), code.slice(done.inCode, at)];
    const [head, tail] = commonEndsOf(before, after);
    const range = { start: document.positionAt(done.inText + head), end: document.positionAt(start - tail) };
    if (before !== after) edits.push({ range, newText: after.slice(head, after.length - tail) });
    done = { inText: end, inCode: at + end - start };
  }
  return edits;
}

/** The length of the lines with which both texts start, and then of those with which both end. */
function commonEndsOf(first: string, second: string): [head: number, tail: number] {
  const [a, b] = [first, second].map((text) => text.split(/(?<=\n)/));
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (tail < most - head && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return [a.slice(0, head).join("").length, a.slice(a.length - tail).join("").length];
}
