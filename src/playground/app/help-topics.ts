import { SETTINGS } from "../../syntax/dialect-settings.js";

/** A piece of code, and what it does. */
type Entry = readonly [code: string, meaning: string];

export interface HelpSection {
  readonly heading: string;
  readonly entries: readonly Entry[];
}

/** Each piece of code is a whole program, which a test parses. */
const SYNTAX: readonly HelpSection[] = [
  {
    heading: "Statements",
    entries: [
      ["x := a + 1; skip", "Assigns, and does nothing. A ; or a line break separates statements."],
      ["if x > 0 then y := 1 else y := 2", "The else may be left out."],
      [
        "while x > 0 do (y := y * x; x := x - 1)",
        "A body of several statements needs ( ), { } or begin end, or a closing od or fi.",
      ],
      ['read x; print x; print "done"', "Takes the next number of Run’s Input, and writes a line."],
      ["assert x > 0; assume x < 9", "Each stops the run if its test is false."],
      [
        "[x := 1]^1; while [x < 9]^2 do [x := x + 1]^3",
        "Labels. Without them, blocks are numbered in order.",
      ],
      ["while (x != 0) { x -= 1; }", "C-like spellings work too."],
    ],
  },
  {
    heading: "Expressions",
    entries: [
      [
        "x := -a + b * (c - 1) / 2 % 3",
        "Integers have no bound. / rounds toward zero, and a division by zero stops the run.",
      ],
      ["if not a = b and (a <= 0 or true) then skip", "The comparisons are = != < <= > >=."],
    ],
  },
  {
    heading: "Extensions",
    entries: [
      ["int a[5]; a[i] := a[0] + 1", "An array. Without a declaration, every integer is an index."],
      ["b := x < y; if b then print b", "A boolean variable."],
      ["x := rand(1, 6); y := ?; if (*) then skip", "Choices, which Run takes from Choices or Seed."],
      ["repeat x := x - 1; if x = 3 then break until x < 0", "There are also continue and halt."],
      ["for (i = 0; i < 3; i++) print i", "A counted loop."],
      ["fun twice(a) { return a * 2; }\nprint(twice(4));", "A function."],
      ["begin proc f(val a, res r) is r := a end;\ncall f(1, x) end", "A procedure, as in the textbook."],
    ],
  },
  {
    heading: "Comments",
    entries: [
      ["x := 1 // a comment", "Also # and /* */."],
      ["// live-out: x\nx := 1; y := 2", "Names the results, unless the Live-out field does."],
      [
        "// dialect: for-exclusive\nfor i := 0 to 3 do print i",
        `Settles what courses disagree on: ${SETTINGS.join(", ")}.`,
      ],
    ],
  },
];

const PASS_API: readonly HelpSection[] = [
  {
    heading: "A pass",
    entries: [
      [
        'import { definePass } from "whilec";',
        "The functions and the analyses below all come from there. Types are not checked.",
      ],
      [
        "export default definePass({ name, run })",
        "run(program, context) returns the new program, and never changes the old one. It is repeated until nothing changes.",
      ],
      [
        'once: true\nbefore: "dead-assignments"\nextensions: ["arrays"]',
        "Optional: one turn only; its place (or after); and the extensions that it handles, since it is skipped on others.",
      ],
      [
        "rewrite(program, { Assign(node) { … } })",
        "Visits from the leaves up, with a method for each type of node, and Body for lists of statements. Return nothing to keep a node, null to remove a statement, or a node or a list to replace it.",
      ],
      [
        'build.assign("x", build.binary("+", "y", 1))',
        "Makes nodes. Each type below has a builder of its name, in lower case.",
      ],
      [
        "console.log(show(node))",
        "Writes below the editor. show gives a node’s text, and print a whole program’s.",
      ],
    ],
  },
  {
    heading: "Nodes",
    entries: [
      [
        "Program { body }\nAssign { target, value }\nIf { test, consequent, alternate }\nWhile { test, body }\nRead { target }   Print { value }\nAssert { test }   Assume { test }   Skip",
        "Statements. node.type is the name, a body is an array, and a target is a string.",
      ],
      [
        "Integer { value }   Variable { name }\nBinary { operator, left, right }\nNegate { operand }",
        "Arithmetic. A value is a bigint, such as 2n.",
      ],
      [
        "Comparison { operator, left, right }\nLogical { operator, left, right }\nNot { operand }   Truth { value }",
        "Conditions.",
      ],
    ],
  },
  {
    heading: "Asking about the program",
    entries: [
      [
        'context.analysis(liveness).after(node).has("x")',
        "The fact before or after a statement. That of liveness is a set of names, that of reachingDefinitions has strings such as (x,4), and that of availableExpressions such as a + b.",
      ],
      [
        'context.analysis(constants).before(node)?.get("x")',
        "The constant that x holds there, or undefined. The fact is null where no run arrives.",
      ],
      [
        "context.analysis(values).before(node).bounds(expression)",
        "Its range, as { least, most }. This fact also has outcome(test) and canFault(expression).",
      ],
      ['context.remark(node, "why")', "Gives the reason that Result lists."],
      ['context.liveOut\ncontext.freshName("t")', "The results, and a name that nothing uses."],
      [
        "assignedIn(body)   readIn(body)\nvariablesIn(expression)",
        "The names in it: a Set for a body, and an array for an expression.",
      ],
      ["mayFault(expression)", "Whether it may divide by zero, so that it must not be dropped or moved."],
    ],
  },
  {
    heading: "An analysis",
    entries: [
      [
        'export const written = defineAnalysis({\n  name: "written",\n  direction: "forward",\n  lattice: unionLattice(),\n  gen: (block) => block.writes,\n  kill: () => [],\n});',
        "It appears in the menu above the graph. A block has label, node, reads and writes.",
      ],
      [
        "transfer: (block, fact) =>\n  fact.minus(block.writes)\n    .union(block.reads)",
        "In place of gen and kill. A fact is a persistent set, which never changes: union, minus and intersect take a list or a set, and return a new one. To read it, use fact.has(name), fact.size or a loop.",
      ],
      [
        'boundary: () => setOf(["x"])',
        "The fact at the start, or for a backward analysis at the end. Without this it is the lattice’s bottom.",
      ],
    ],
  },
];

export const HELP_TOPICS = { Syntax: SYNTAX, "Pass API": PASS_API } as const;

export type HelpTopic = keyof typeof HELP_TOPICS;
