// `whilec/extensions`. Importing it widens the tree's types to the nodes of the extensions. It has no code.

import type { Condition } from "./syntax/ast.js";
import type * as wide from "./syntax/extended-ast.js";

export type * from "./syntax/extended-ast.js";
export type { Extension } from "./syntax/kinds.js";

declare module "./syntax/ast.js" {
  interface Program {
    /** In source order. `body` is the main program, whose variables include the globals. */
    readonly procedures?: readonly wide.Procedure[] | undefined;
    /** The file has procedures and no main program, so anyone may call them. */
    readonly isLibrary?: boolean | undefined;
  }

  interface StatementTypes {
    Store: wide.Store;
    UpdateCell: wide.UpdateCell;
    ReadCell: wide.ReadCell;
    Break: wide.Break;
    Continue: wide.Continue;
    Halt: wide.Halt;
    Repeat: wide.Repeat;
    For: wide.For;
    Call: wide.Call;
    Return: wide.Return;
  }

  interface ArithmeticTypes {
    Cell: wide.Cell;
    Indicator: wide.Indicator;
    Choice: wide.Choice;
    Input: wide.Input;
    FunctionCall: wide.FunctionCall;
  }

  interface ConditionTypes {
    BooleanVariable: wide.BooleanVariable;
    Equivalence: wide.Equivalence;
    Nondet: wide.Nondet;
    BooleanCall: wide.BooleanCall;
  }

  interface AssignableTypes {
    condition: Condition;
  }
}
