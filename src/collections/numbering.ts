/** Gives values the numbers 0, 1, 2, … as they are first seen, so that they can index a trie. */
export class Numbering<T> {
  /** By number. */
  readonly values: T[] = [];
  private readonly numbers = new Map<T, number>();

  /** -1 if the value has no number yet. */
  find(value: T): number {
    return this.numbers.get(value) ?? -1;
  }

  valueAt(number: number): T {
    return this.values[number];
  }

  number(value: T): number {
    let number = this.numbers.get(value);
    if (number === undefined) {
      number = this.values.push(value) - 1;
      this.numbers.set(value, number);
    }
    return number;
  }
}
