/**
 * An integer, a truth value or an array, as a function of some symbols. Terms are shared and kept in a normal
 * form, so equal ones are often the very same object. Operands have lower ids than their operator.
 */
export interface Term {
  readonly id: number;
  readonly op: keyof typeof SORTS;
  readonly args: readonly Term[];
  /** A sum is `constant + factors[0] * args[0] + …`. */
  readonly factors: readonly bigint[];
  readonly constant: bigint;
}

/** The sort of each operator's result. */
const SORTS = {
  symbol: "number",
  sum: "number",
  ite: "number",
  product: "number",
  /** It truncates. */
  quotient: "number",
  select: "number",
  // Nothing is assumed of these four but that they are functions.
  input: "number",
  chosen: "number",
  printNumber: "number",
  printText: "number",

  and: "boolean",
  not: "boolean",
  isZero: "boolean",
  atMostZero: "boolean",
  arraysEqual: "boolean",

  arraySymbol: "array",
  zeros: "array",
  store: "array",
  arrayIte: "array",
} as const;

export type TermSort = (typeof SORTS)[Term["op"]];

export const sortOfTerm = ({ op }: Term): TermSort => SORTS[op];

/** Makes and shares (hash-conses) the terms of one proof. */
export class TermTable {
  private readonly made = new Map<string, Term>();
  readonly true: Term;
  readonly false: Term;

  /** `checkDeadline` is called now and then, and may throw to stop the work. */
  constructor(private readonly checkDeadline: () => void) {
    this.true = this.make("and", []);
    this.false = this.make("not", [this.true]);
  }

  /** A fresh symbol, which no other term mentions yet. */
  symbol(op: "symbol" | "arraySymbol" = "symbol"): Term {
    return this.make(op, [], [], BigInt(this.made.size));
  }

  private calls = 0;

  make(op: Term["op"], args: readonly Term[], factors: readonly bigint[] = [], constant = 0n): Term {
    if (++this.calls % 32 === 0) this.checkDeadline();
    const key = `${op} ${args.map(({ id }) => id)} ${factors} ${constant}`;
    let term = this.made.get(key);
    if (term === undefined) {
      term = { id: this.made.size, op, args, factors, constant };
      this.made.set(key, term);
    }
    return term;
  }
}
