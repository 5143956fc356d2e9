import { type Arithmetic, isSameExpression, show, variablesIn } from "whilec";

/** `target = value`, with the version that each of its variables had then. It holds while those are current. */
interface Equation {
  readonly target: string;
  readonly value: Arithmetic;
  readonly versions: readonly (readonly [name: string, version: number | undefined])[];
}

/** For each variable that a path writes, what it equals at the end, if that is known. */
type Ending = ReadonlyMap<string, Arithmetic | undefined>;

/** The assignments that still hold where a sweep stands. */
export class Equations {
  private readonly versions = new Map<string, number>();
  private readonly byTarget = new Map<string, Equation>();
  private readonly byValue = new Map<string, Equation>();
  private readonly written: string[] = [];
  private readonly undoings: (() => void)[] = [];
  private clock = 0;

  valueIn(name: string): Arithmetic | undefined {
    return this.holding(this.byTarget.get(name))?.value;
  }

  holderOf(value: Arithmetic): string | undefined {
    return this.holding(this.byValue.get(show(value)))?.target;
  }

  forget(name: string): void {
    this.written.push(name);
    this.put(this.versions, name, ++this.clock);
  }

  learn(target: string, value: Arithmetic): void {
    const reads = variablesIn(value);
    if (reads.includes(target)) return;
    const versions = [target, ...reads].map((name) => [name, this.versions.get(name)] as const);
    const equation = { target, value, versions };
    this.put(this.byTarget, target, equation);
    if (this.holderOf(value) === undefined) this.put(this.byValue, show(value), equation);
  }

  /** Follows a path, and then takes back all that it did. */
  along(walk: () => void): Ending {
    const [writes, undoings] = [this.written.length, this.undoings.length];
    walk();
    const ending = new Map(this.written.splice(writes).map((name) => [name, this.valueIn(name)]));
    for (const undo of this.undoings.splice(undoings).reverse()) undo();
    return ending;
  }

  /** Goes on where two paths from here meet, with what holds at the end of both. */
  join(first: Ending, second: Ending): void {
    const atEndOf = (path: Ending, name: string): Arithmetic | undefined => {
      if (path.has(name)) return path.get(name);
      const value = this.valueIn(name);
      return variablesIn(value).some((read) => path.has(read)) ? undefined : value;
    };
    const names = [...new Set([...first.keys(), ...second.keys()])];
    const values = names.map((name) => [atEndOf(first, name), atEndOf(second, name)]);
    for (const name of names) this.forget(name);
    values.forEach(([one, other], at) => {
      if (one && other && isSameExpression(one, other)) this.learn(names[at], one);
    });
  }

  private put<Value>(map: Map<string, Value>, key: string, value: Value): void {
    const old = map.get(key);
    this.undoings.push(() => (old === undefined ? map.delete(key) : map.set(key, old)));
    map.set(key, value);
  }

  private holding(equation: Equation | undefined): Equation | undefined {
    const holds = equation?.versions.every(([name, version]) => this.versions.get(name) === version);
    return holds ? equation : undefined;
  }
}
