/** What a solver prints: a word, or a list in parentheses. */
export type SExpression = string | readonly SExpression[];

/** All those in a reply. A list that is never closed is left out. */
export function readSExpressions(text: string): SExpression[] {
  const open: SExpression[][] = [[]];
  for (const [token] of text.matchAll(/"[^"]*"|[()]|[^\s()]+/g)) {
    if (token === "(") open.push([]);
    else {
      const item = token === ")" && open.length > 1 ? (open.pop() as SExpression[]) : token;
      open[open.length - 1].push(item);
    }
  }
  return open[0];
}
