import { firstWhere } from "./bisect.js";

/** The longest subsequence whose ranks ascend, by patience sorting. */
export function longestAscending<T>(items: readonly T[], rankOf: (item: T) => number): readonly T[] {
  if (items.every((item, at) => at === 0 || rankOf(items[at - 1]) < rankOf(item))) return items;
  type Link = { item: T; previous: Link | undefined };
  const piles: Link[] = [];
  for (const item of items) {
    const pile = firstWhere(piles, (link) => rankOf(link.item) >= rankOf(item));
    piles[pile] = { item, previous: piles[pile - 1] };
  }
  const run: T[] = [];
  for (let link = piles.at(-1); link; link = link.previous) run.push(link.item);
  return run.reverse();
}
