// What the messages say of the features that whilec lacks and of common mistakes, and how those look in a text.

export const PERCENT_COMMENT =
  '"%" is the remainder operator: for a comment write "//", or use the dialect setting percent-comments';
export const PERCENT_IN_PROC =
  'in a "proc" file, "%" may start a comment or take a remainder: the dialect setting percent-comments makes it a comment';
export const HASH =
  '"#" starts a comment: for "not equal" write "!=", or use the dialect setting hash-not-equal';

export const unsupported = (feature: string, advice = ""): string => `${feature} are not supported${advice}`;
export const PROCEDURES = unsupported("procedures and functions", ", nor are calls");
export const FUNCTION_VALUES = unsupported("function values");
export const ARRAY_LITERALS = unsupported("array literals", ": store into each cell");
export const ARRAY_PARAMETERS = unsupported("array parameters");
export const SECOND_DIMENSIONS = unsupported("arrays of more than one dimension");
export const ARRAY_DECLARATIONS =
  'declare an array as "int a[5]", "int[5] a" or "array a[5]": its indices start at 0';
export const MISSING_INDEX = 'the index is missing, as in "a[0]". For a choice, write "S [] S" with spaces';
export const DETACHED_INDEX = 'a comment cannot stand between the name of an array and its "["';
export const SLASHES = '"//" starts a comment: to divide, write "/"';
export const ONE_TARGET = "one statement assigns one variable";
export const LENGTHS = unsupported("lengths of arrays", ": keep the size in a variable");
export const LIMITS = 'the limits of a choice must be two integer literals, as in "rand(1, 6)" or "[1, 6]"';
export const GUARDED_COMMANDS = unsupported(
  "guarded commands",
  ': write "if" and "while", and "S [] S" for a choice',
);
export const IMPLICATIONS = unsupported("implications", ': write "not a or b"');
export const GOTO =
  '"goto" is not supported, nor are its labels: the jumps are "break", "continue" and "halt"';
export const FOR_LOOPS = 'write a "for" loop as "for i := a to b do" or as "for (i := a; i < b; i += 1)"';
const QUANTIFIERS = unsupported("quantifiers");
export const LET = unsupported('local bindings ("let … in")', ": assign to a variable");
export const RECORDS = unsupported("records");
export const POINTERS = unsupported("pointers");
export const PARALLEL = "parallel composition is not supported";
export const ALTERNATIVES = 'write a choice between two statements as "S [] S"';
export const DECLARATIONS = 'a declaration starts with "int", "bool", "array" or "var"';
export const TYPE_AFTER_NAME = 'a type that comes second needs a colon, as in "f(a: int): int"';
const STEP = '"++" and "--" only make a statement of their own, as in "x++"';
export const EARLY_RETURN =
  'an early "return" is not supported: it can only be the last statement of the program. To end the run, write "halt"';

/** Each table is a function, because building its patterns at load time would slow every start. */
type Hints = readonly (readonly [RegExp, string])[];

/** Words of a larger language that can also stand within an expression, before an operand. */
export const foreignPrefixes = (): Hints => [
  [/^(proc|procedure|call|def|fun|func|function|fn|void)$/, PROCEDURES],
  [/^(array|arr|new)$/, ARRAY_DECLARATIONS],
  [/^(forall|exists)$/, QUANTIFIERS],
  [/^(alloc|malloc|free|dispose|ref|deref)$/, POINTERS],
];

/** Words that start a statement in a larger language. */
export const foreignStatements = (): Hints => [
  ...foreignPrefixes(),
  [/^(record|struct|class)$/, RECORDS],
  [
    /^(real|float|double|string|char|long|short|unsigned|byte)$/,
    unsupported("types other than integers, booleans and arrays of integers"),
  ],
  [/^(vars|val|let|local|const|decl|declare)$/, DECLARATIONS],
  [/^(global|nonlocal)$/, `${DECLARATIONS}, and one at the top of the file is global`],
  [/^program$/, '"program" can only start the file'],
  [/^(choose|either)$/, ALTERNATIVES],
  [/^(par|parbegin|cobegin|fork|spawn)$/, PARALLEL],
  [
    /^(invariant|requires|ensures)$/,
    unsupported("specifications in this form", ': write "assert" or "assume"'),
  ],
  [/^(for|foreach)$/, FOR_LOOPS],
  [/^loop$/, unsupported('"loop" statements', ': write "while true" and "break"')],
  [/^until$/, 'expected a statement, found an "until" with no "repeat"'],
  [/^(try|catch|throw|raise)$/, unsupported('exceptions ("try", "catch", "throw")')],
  [
    /^(error|fail)$/,
    unsupported('"error" and "fail" statements', ': to stop with a fault, write "assert false"'),
  ],
  [/^goto$/, GOTO],
  [/^exit$/, 'write "break" to leave a loop, or "halt" to end the run'],
  [/^(break|continue|halt|abort)$/, "a jump takes no label, count or value, and needs a separator after it"],
  [/^(switch|case)$/, unsupported('"switch" and "case" statements', ': write "if" and "else"')],
  [/^(elif|elsif|elseif)$/, 'expected a statement, found an "elif" with no "if"'],
  [/^(println|display)$/, 'this is not a statement: to write a line, use "print"'],
];

/** Features of a larger language, as they look where an operand or a statement should start. */
export const foreignOperands = (): Hints => [
  [/^\[[^[\],\n]+[,;][^[\],\n]+\]/, `${LIMITS}; ${ARRAY_LITERALS}`],
  [/^\|\s*\p{L}[\p{L}\d_]*\s*\|/u, LENGTHS],
  [/^\*\s*(?:(?:and|or)\b|[&|∧∨<>=!])/i, '"*" chooses only on its own: within an expression, write "?"'],
  [/^[*&]\s*[\p{L}(*]/u, POINTERS],
  [/^\{\s*\p{L}+\s*:(?!=)/u, RECORDS],
  [/^\{\s*(?:int|var|bool)\s[^{}]*\}\s*\p{L}/u, RECORDS],
  [/^(?:\[|\{\s*-?\d)/, ARRAY_LITERALS],
];

/** The mistakes that are also looked for after the name that starts a statement. */
export const mistakenSigns = (): Hints => [
  [/^\+\+/, STEP],
  [/^--/, `${STEP}. To negate twice, write "-(-x)"; a comment needs a space after "--"`],
  [/^%/, PERCENT_COMMENT],
  [/^(\*\*|\^)/, unsupported("powers", ": multiply in a loop")],
  [/^:\s+=/, 'write ":=" without a space'],
];

/** Text that is a known mistake wherever the grammar stops at it. */
export const mistakes = (): Hints => [
  ...mistakenSigns(),
  [/^["“”„'‘’]/, "this text has no closing quote on its line"],
  [/^÷/, 'write "/" to divide'],
  [/^(?:par\b(?!\s*:?=)|∥)/i, PARALLEL],
  [/^[∀∃]|^\\(?:forall|exists)/, QUANTIFIERS],
  [/^\.(?:length|len|size)\b/i, LENGTHS],
  [/^(?:\.|->)\p{L}/u, RECORDS],
  [/^[⇒⟹]/, IMPLICATIONS],
];
