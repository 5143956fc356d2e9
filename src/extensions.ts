// `whilec/extensions`. Importing it widens the tree's types to the nodes of the extensions. It has no code.

import type { Condition } from "./syntax/ast.js";
import type * as wide from "./syntax/extended-ast.js";

export type * from "./syntax/extended-ast.js";
export type { Extension } from "./syntax/kinds.js";

declare module "./syntax/ast.js" {
  interface StatementTypes {
    Store: wide.Store;
    UpdateCell: wide.UpdateCell;
    ReadCell: wide.ReadCell;
    Break: wide.Break;
    Continue: wide.Continue;
    Halt: wide.Halt;
    Repeat: wide.Repeat;
    For: wide.For;
  }

  interface ArithmeticTypes {
    Cell: wide.Cell;
    Indicator: wide.Indicator;
    Choice: wide.Choice;
    Input: wide.Input;
  }

  interface ConditionTypes {
    BooleanVariable: wide.BooleanVariable;
    Equivalence: wide.Equivalence;
    Nondet: wide.Nondet;
  }

  interface AssignableTypes {
    condition: Condition;
  }
}
