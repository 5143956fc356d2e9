import { WhilecError } from "../error.js";
import type { Assignable, Program, Statement } from "../syntax/ast.js";
import { isCellAccess, isWithin } from "../syntax/cells.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { isCondition } from "../syntax/kinds.js";
import type { VariableType } from "../syntax/origin.js";
import { variablesOf } from "../syntax/scope.js";
import { BOOLEAN, typesOf, typesWithin } from "../syntax/variable-types.js";
import { forEachStatement, mayWriteOf } from "../syntax/walk.js";
import { clip } from "../wording.js";
import type { Machine } from "./machine.js";
import { Memory } from "./memory.js";

// Converts between a run's memory and the plain data that callers give and get.

type Types = ReadonlyMap<string, VariableType>;

export interface InitialState {
  /** Initial values. Any other variable starts at 0. A boolean is true unless it is 0. */
  readonly state?: Readonly<Record<string, bigint | number>> | undefined;
  /** Initial cells, as in `{ a: { 0: 3 } }`. Any other cell starts at 0. */
  readonly arrays?: Readonly<Record<string, Readonly<Record<string, bigint | number>>>> | undefined;
}

/** Values by name, and cells by index. */
export interface PlainState {
  readonly state: Readonly<Record<string, bigint>>;
  readonly arrays?: Readonly<Record<string, Readonly<Record<string, bigint>>>>;
}

/** A variable or a cell, with its value as the program would print it. */
export interface Change {
  readonly name: string;
  readonly value: string;
}

const refusal = (message: string): WhilecError => new WhilecError("usage", message);

export function integer(value: bigint | number): bigint {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return BigInt(value);
  throw refusal(`${value} is not an exact integer: pass a bigint`);
}

export function memoryFor({ state, arrays }: InitialState, types: Types): Memory {
  const memory = new Memory(new Map());
  for (const [name, value] of Object.entries(state ?? {})) {
    if (types.get(name)?.kind === "array")
      throw refusal(`${name} is an array, so it takes a value for each cell, as in ${name}[0]=3`);
    memory.variables.set(name, integer(value));
  }
  for (const [name, cells] of Object.entries(arrays ?? {})) {
    const type = types.get(name);
    for (const [index, value] of Object.entries(cells)) {
      if (!/^-?\d+$/.test(index)) throw refusal(`"${clip(index)}" is not an index of ${name}`);
      if (type?.kind === "array" && !isWithin(type.size, BigInt(index)))
        throw refusal(`there is no cell ${name}[${clip(index)}]: the size of ${name} is ${type.size}`);
      memory.array(name).set(BigInt(index), integer(value));
    }
  }
  return memory;
}

/** A cell that holds 0 is left out, so that the result does not depend on whether it was written. */
export function finalStateOf(program: Program, memory: Memory, types: Types): PlainState {
  const names = [...new Set([...variablesOf(program), ...memory.variables.keys()])].sort();
  const isArray = (name: string): boolean => types.get(name)?.kind === "array";
  const valueIn = (name: string): bigint => {
    const value = memory.variables.get(name) ?? 0n;
    return types.get(name)?.kind === "boolean" ? BigInt(value !== 0n) : value;
  };
  const cellsOf = (name: string): Record<string, bigint> => {
    const cells: Record<string, bigint> = {};
    memory.array(name).forEachWritten((index, value) => {
      if (value !== 0n) cells[typeof index === "number" ? index : `${index}`] = value;
    });
    return cells;
  };
  const state = Object.fromEntries(
    names.filter((name) => !isArray(name)).map((name) => [name, valueIn(name)]),
  );
  const arrays = [...new Set([...names.filter(isArray), ...memory.arrays.keys()])].sort();
  if (arrays.length === 0) return { state };
  return { state, arrays: Object.fromEntries(arrays.map((name) => [name, cellsOf(name)])) };
}

/** `true`, `false` or a number. */
export const showValue = (value: bigint, type: VariableType | undefined): string =>
  `${type?.kind === "boolean" ? value !== 0n : value}`;

/** What a block that has just run wrote. */
export function changesBy(node: Statement, machine: Machine, types: Types): Change[] {
  const { writtenIndex } = machine;
  if (isCellAccess(node))
    return [
      {
        name: `${node.array}[${writtenIndex}]`,
        value: `${machine.memoryOf(node.array).array(node.array).get(writtenIndex)}`,
      },
    ];
  return mayWriteOf(node).map((name) => ({
    name,
    value: showValue(machine.memoryOf(name).variables.get(name) as bigint, types.get(name)),
  }));
}

/** What a call gave, under the names of its procedure's results, or as `result`. Nothing for one that gives no value. */
export function listResults(procedure: Procedure, values: readonly bigint[]): Change[] {
  const types = typesWithin(procedure, new Map());
  if (procedure.results.length > 0)
    return procedure.results.map((name, at) => ({ name, value: showValue(values[at], types.get(name)) }));
  const returned: Assignable[] = [];
  forEachStatement(procedure.body, (node) => node.type === "Return" && returned.push(...node.values));
  if (returned.length === 0) return [];
  return [{ name: "result", value: showValue(values[0], isCondition(returned[0]) ? BOOLEAN : undefined) }];
}

/** The variables, then the cells of each array in the order of their indices. An array of zeros is `a[…]`. */
export function listState(program: Program, { state, arrays = {} }: PlainState): Change[] {
  const types = typesOf(program);
  const cellsOf = (name: string): Change[] => {
    const indices = Object.keys(arrays[name])
      .map(BigInt)
      .sort((a, b) => (a < b ? -1 : 1));
    if (indices.length === 0) return [{ name: `${name}[…]`, value: "0" }];
    return indices.map((index) => ({ name: `${name}[${index}]`, value: `${arrays[name][`${index}`]}` }));
  };
  return [
    ...Object.entries(state).map(([name, value]) => ({ name, value: showValue(value, types.get(name)) })),
    ...Object.keys(arrays).flatMap(cellsOf),
  ];
}
