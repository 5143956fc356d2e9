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

  /** Outside all bodies, nothing is ever taken back. */
  forget(): void {
    this.changed.length = this.formerly.length = 0;
  }
}
