// A persistent array with holes, as a tree of small arrays. An update copies one path and shares the
// rest, and every operation on two tries stops where they share a subtree. That keeps one fact for
// each block affordable: neighbouring blocks differ in a path or two, however many variables exist.

/** A leaf at height 0, an array of tries above it. `EMPTY` stands for nothing at any height. */
export type Trie = unknown;

export const EMPTY = 0;

const BITS = 3;
const WIDTH = 1 << BITS;
const MASK = WIDTH - 1;
const NO_CHILDREN: readonly Trie[] = [0, 0, 0, 0, 0, 0, 0, 0];

/** The least height that has a place for `key`. */
export function heightFor(key: number): number {
  return Math.ceil((32 - Math.clz32(key)) / BITS);
}

export function raise(trie: Trie, from: number, to: number): Trie {
  let root = trie;
  for (let height = from; height < to && root !== EMPTY; height++) root = [root, 0, 0, 0, 0, 0, 0, 0];
  return root;
}

export function get(trie: Trie, height: number, key: number): Trie {
  if (key >>> (height * BITS) !== 0) return EMPTY;
  let node = trie;
  for (let shift = (height - 1) * BITS; shift >= 0 && node !== EMPTY; shift -= BITS) {
    node = (node as Trie[])[(key >>> shift) & MASK];
  }
  return node;
}

export function put(trie: Trie, height: number, key: number, leaf: Trie): Trie {
  if (height === 0) return leaf;
  const slot = (key >>> ((height - 1) * BITS)) & MASK;
  const children = copy(trie === EMPTY ? NO_CHILDREN : (trie as Trie[]));
  const child = put(children[slot], height - 1, key, leaf);
  children[slot] = child;
  return child === EMPTY && isVacant(children) ? EMPTY : children;
}

/** Sets bits in a leaf, in place: only for a trie that is still being built, which nothing shares. */
export function addBits(trie: Trie, height: number, key: number, bits: number): Trie {
  if (height === 0) return (trie as number) | bits;
  const slot = (key >>> ((height - 1) * BITS)) & MASK;
  const children = trie === EMPTY ? copy(NO_CHILDREN) : (trie as Trie[]);
  children[slot] = addBits(children[slot], height - 1, key, bits);
  return children;
}

/** Written out, because a literal is allocated inline and `slice` is a call. */
function copy(from: readonly Trie[]): Trie[] {
  return [from[0], from[1], from[2], from[3], from[4], from[5], from[6], from[7]];
}

function isVacant(children: readonly Trie[]): boolean {
  for (let slot = 0; slot < WIDTH; slot++) if (children[slot] !== EMPTY) return false;
  return true;
}

/** How to combine two tries: what to keep where one side is empty or both are the same, and two leaves. */
export interface Merger {
  readonly keepsLeftOnly: boolean;
  readonly keepsRightOnly: boolean;
  readonly keepsShared: boolean;
  readonly leaves: (left: never, right: never) => Trie;
}

/** Returns `left` or `right` itself, at every level, wherever the result equals it. */
export function merge(left: Trie, right: Trie, height: number, merger: Merger): Trie {
  const { keepsLeftOnly, keepsRightOnly } = merger;
  if (left === right) return merger.keepsShared ? left : EMPTY;
  if (right === EMPTY) return keepsLeftOnly ? left : EMPTY;
  if (left === EMPTY) return keepsRightOnly ? right : EMPTY;
  if (height === 0) return merger.leaves(left as never, right as never);
  const lefts = left as Trie[];
  const rights = right as Trie[];
  let children = lefts;
  let isRight = true;
  for (let slot = 0; slot < WIDTH; slot++) {
    const own = lefts[slot];
    const theirs = rights[slot];
    // Most slots of a sparse trie are empty on one side, which needs no call.
    const isSettled = own === EMPTY ? !keepsRightOnly : theirs === EMPTY && keepsLeftOnly;
    const child = isSettled ? own : merge(own, theirs, height - 1, merger);
    if (child !== theirs) isRight = false;
    if (child === own) continue;
    if (children === lefts) children = copy(lefts);
    children[slot] = child;
  }
  if (children === lefts) return left;
  return isRight ? right : isVacant(children) ? EMPTY : children;
}

export function areEqual(left: Trie, right: Trie, height: number): boolean {
  if (left === right) return true;
  if (height === 0 || left === EMPTY || right === EMPTY) return false;
  for (let slot = 0; slot < WIDTH; slot++) {
    const child = (left as Trie[])[slot];
    const other = (right as Trie[])[slot];
    if (child !== other && !areEqual(child, other, height - 1)) return false;
  }
  return true;
}

/** Goes through the keys that both tries have, in order, until `visit` gives something. */
export function findInBoth<Found>(
  left: Trie,
  right: Trie,
  height: number,
  visit: (key: number, left: Trie, right: Trie) => Found | undefined,
  prefix = 0,
): Found | undefined {
  if (left === EMPTY || right === EMPTY) return undefined;
  if (height === 0) return visit(prefix, left, right);
  for (let slot = 0; slot < WIDTH; slot++) {
    const own = (left as Trie[])[slot];
    const theirs = (right as Trie[])[slot];
    if (own === EMPTY || theirs === EMPTY) continue;
    const found = findInBoth(own, theirs, height - 1, visit, prefix * WIDTH + slot);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The keys and leaves, in order of key. */
export function* entries(trie: Trie, height: number, prefix = 0): Generator<[number, Trie]> {
  if (trie === EMPTY) return;
  if (height === 0) {
    yield [prefix, trie];
    return;
  }
  for (let slot = 0; slot < WIDTH; slot++) {
    const child = (trie as Trie[])[slot];
    if (child !== EMPTY) yield* entries(child, height - 1, prefix * WIDTH + slot);
  }
}
