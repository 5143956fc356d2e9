import type { Expression } from "../ast.js";

/** Whether this name, where a condition is needed, goes either way. It does unless the file writes or declares it. */
export const isChoiceWord = (name: string): boolean => /^(?:nondet|random|brandom|unknown)$/i.test(name);

/** `?`, which is a number or a condition, as its place needs. */
export const isAnyChoice = (node: Expression): boolean => node.type === "Choice" && node.least === undefined;
