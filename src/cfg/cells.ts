import { isPure } from "../algebra/purity.js";
import { setOf } from "../collections/set.js";
import { SetIndex } from "../collections/set-index.js";
import { cellOf, isCellAccess } from "../syntax/cells.js";
import { showExpression } from "../syntax/show.js";
import { variablesIn } from "../syntax/walk.js";
import { AliasIndex } from "./alias-index.js";
import { perCfg } from "./cfg.js";

/** The cells that a program writes, by their text. In one state, the same text is the same cell. */
export const cellsOf = perCfg(({ blocks }) => {
  const none = setOf<string>();
  const aliases = new AliasIndex(none);
  const byIndexVariable = new SetIndex<string, string>(none);
  const texts = new Set<string>();
  for (const { node } of blocks) {
    if (!isCellAccess(node)) continue;
    const { array, index } = node;
    const text = showExpression(cellOf(node));
    // With a choice in its index, or a cell that the store may change, the text names another cell afterwards.
    if (texts.has(text) || !isPure(index) || variablesIn(index).includes(array)) continue;
    texts.add(text);
    aliases.add(text, [cellOf(node)]);
    for (const name of variablesIn(index)) byIndexVariable.add(name, text);
  }
  return { none, all: none.union(texts), aliases, byIndexVariable };
});
