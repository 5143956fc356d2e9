/** Gives the number for the next choice. It is told the choice's range, and may still give one outside it. */
export type Chooser = (least?: bigint, most?: bigint) => bigint;

/** A number outside a choice's range becomes the nearest end. */
export function clamped(value: bigint, least: bigint | undefined, most: bigint | undefined): bigint {
  if (least !== undefined && value < least) return least;
  return most !== undefined && value > most ? most : value;
}

/** These numbers, and then what `rest` gives. */
export function listedChoices(listed: Iterable<bigint>, rest: Chooser = () => 0n): Chooser {
  const iterator = listed[Symbol.iterator]();
  return (least, most) => iterator.next().value ?? rest(least, most);
}

/** A choice of any integer is drawn from so far around 0. */
const SPREAD = 100n;

/** Draws evenly from each choice's range, with Steele, Lea and Flood's SplitMix64. */
export function seededChoices(seed: bigint): Chooser {
  let state = seed;
  function nextWord(): bigint {
    state = BigInt.asUintN(64, state + 0x9e3779b97f4a7c15n);
    let word = BigInt.asUintN(64, (state ^ (state >> 30n)) * 0xbf58476d1ce4e5b9n);
    word = BigInt.asUintN(64, (word ^ (word >> 27n)) * 0x94d049bb133111ebn);
    return word ^ (word >> 31n);
  }
  return (least = -SPREAD, most = SPREAD) => {
    let drawn = nextWord();
    for (let rest = (most - least) >> 32n; rest > 0n; rest >>= 64n) drawn = (drawn << 64n) | nextWord();
    return least + (drawn % (most - least + 1n));
  };
}
