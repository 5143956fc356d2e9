import type { Statement } from "./ast.js";
import { kindOf } from "./kinds.js";

type WithBody<S> = S extends unknown ? (readonly Statement[] extends S[keyof S] ? S : never) : never;

/**
 * The statements that have bodies. It grows with the tree, so code that is written for `If | While` alone stops
 * compiling when it is handed a new kind.
 */
export type Compound = WithBody<Statement>;

export const isCompound = (node: Statement): node is Compound => kindOf(node).bodies.length > 0;

const KEYWORDS = { If: "if", While: "while" } as const satisfies Record<Compound["type"], string>;

export type CompoundKeyword = (typeof KEYWORDS)[Compound["type"]];

export const keywordOf = (node: Compound): CompoundKeyword => KEYWORDS[node.type];
