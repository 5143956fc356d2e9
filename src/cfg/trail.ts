/** A variable, with what a walk knows of it where the walk now stands. */
export interface Cell<State> {
  readonly name: string;
  state: State;
  /** For the walk's own use: the last join that has seen it. */
  seenBy: number;
}

/** A state for each variable, changed in place. A walk that leaves a body takes its changes back. */
export class Trail<State> {
  /** Each change within the bodies that are open, oldest first. */
  readonly changed: Cell<State>[] = [];
  private readonly formerly: State[] = [];
  private readonly cells = new Map<string, Cell<State>>();

  constructor(private readonly initial: State) {}

  cell(name: string): Cell<State> {
    let cell = this.cells.get(name);
    if (cell === undefined) {
      cell = { name, state: this.initial, seenBy: 0 };
      this.cells.set(name, cell);
    }
    return cell;
  }

  set(cell: Cell<State>, state: State): void {
    this.changed.push(cell);
    this.formerly.push(cell.state);
    cell.state = state;
  }

  /** Goes back to when `changed` had this length. */
  undoTo(length: number): void {
    while (this.changed.length > length)
      (this.changed.pop() as Cell<State>).state = this.formerly.pop() as State;
  }

  /**
   * Walks both arms of an `if` from the state before it, and comes back to that. `cells` has the changes of
   * the first arm and then those of the second. `afterFirst` is what `look` saw in the former at the end of
   * the first arm, and `afterSecond` what it saw in all of them at the end of the second.
   */
  fork<Seen>(
    walk: (outcome: boolean) => void,
    look: (cell: Cell<State>) => Seen,
  ): { cells: Cell<State>[]; afterFirst: Seen[]; afterSecond: Seen[] } {
    const mark = this.changed.length;
    walk(true);
    const inFirst = this.changed.slice(mark);
    const afterFirst = inFirst.map(look);
    this.undoTo(mark);
    walk(false);
    const cells = inFirst.concat(this.changed.slice(mark));
    const afterSecond = cells.map(look);
    this.undoTo(mark);
    return { cells, afterFirst, afterSecond };
  }

  /** Outside all bodies, nothing is ever taken back. */
  forget(): void {
    this.changed.length = this.formerly.length = 0;
  }
}
