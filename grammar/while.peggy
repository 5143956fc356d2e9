// The syntax of While, in every spelling that whilec reads.
//
// The parser never backtracks over more than one word: once a rule has seen its first token it
// either succeeds or throws through `expected`. That keeps parsing linear. For the same reason
// numbers and conditions share one expression grammar, and the actions check their types.
//
// The actions live in src/syntax/parse/ and arrive as `options.reader`.

{{
  /** Maps `while`, `WHILE` and `While` to `while`. */
  function inThreeCases(words) {
    const forms = (word) => [word, word.toUpperCase(), word[0].toUpperCase() + word.slice(1)];
    return new Map(words.split(" ").flatMap((word) => forms(word).map((form) => [form, word])));
  }

  const RESERVED = inThreeCases("if then else while do skip read true false not and or");
  // These are variables wherever a variable can stand.
  const CONTEXTUAL = inThreeCases("begin input print write writeln assert assume");
  const CLOSERS = new Set(["od", "done", "enddo", "endwhile", "fi", "endif", "end"]);
}}

{
  let reader, expressions, statements, bodies;
  function useOptions() {
    ({ reader } = options);
    ({ expressions, statements, bodies } = reader ?? {});
  }
  useOptions();
  const missing = (what) => reader.expected(what, offset());
}

// Start rules

Program
  = _ body:Sequence (!. / &{ return missing("a statement"); }) { return body; }

// A first look at a file with closing words: which kinds of body do they close?
Survey
  = _ marks:(@Mark _)* (!. / &{ return missing("a statement"); }) { return marks; }

// Tells a block from a { comment }.
LoneBlock
  = "{" _ body:Sequence "}" { return body; }

LoneTest
  = _ @Condition _ (!. / &{ return missing("the end of the condition"); })

// One simple statement or head again, to learn where its operands stand.
LoneClause
  = (Head / Simple) "{"?

// The comments before the first statement, of a text that need not be a program.
Opening
  = @$_ .*

LoneName
  = word:Word &{ return !RESERVED.has(word); }

Mark
  = (Simple / ";" / Else) { return null; }
  / head:Head _ bracket:Bracket { return { ...head, bracket }; }
  / word:(Opener / [)}] / Closer) { return { word, start: offset() }; }

// Statements

Sequence
  = Semicolons items:(@Statement Separator)* { return statements.flatten(items); }

Separator
  = _ semicolon:Semicolons next:Follower { bodies.separate(range(), semicolon, next); }

Semicolons
  = ";" _ (&";" (";" _)+)? { return true; }
  / "" { return false; }

Follower
  = !. { return "end"; }
  / &([)}] / Closer) { return "closer"; }
  / &Else { return "else"; }
  / "" { return "statement"; }

Statement
  = Compound
  / Simple
  / Group

Simple
  = Unlabelled
  / "[" _ node:(Unlabelled / &{ return missing("a statement inside [ ]"); }) _ label:Label {
      return statements.label(node, label, range());
    }

Unlabelled
  = target:Name _ word:Becomes _ value:AssignedValue { return statements.assign(target, word, value, range()); }
  / target:Name _ operator:Updates _ value:Value { return statements.update(target, operator, value, range()); }
  / word:Skip { return statements.skip(word, range()); }
  / word:Read _ "(" _ targets:Targets _ RightParenthesis { return statements.read(word, targets, true, range()); }
  / word:Read _ targets:Targets { return statements.read(word, targets, false, range()); }
  / word:Writeln call:$(Blank* "(" Blank* ")") { return statements.newline(word, call, range()); }
  / word:Writeln &(Blank* LineOver) { return statements.newline(word, "", range()); }
  / word:Print _ value:Value { return statements.print(word, value, range()); }
  / word:Assert _ test:Condition { return statements.check("Assert", word, test, range()); }
  / word:Assume _ test:Condition { return statements.check("Assume", word, test, range()); }

AssignedValue
  = word:$(&[rR] w:Word &{ return RESERVED.get(w) === "read"; } "()"?) { return word; }
  / Value

Targets
  = Target|1.., _ "," _|

Target
  = name:Name { return { name, start: offset() }; }
  / &{ return missing("the name of a variable to read"); }

LineOver
  = !. / [\n;)}\]] / Comment / Closer / Else

Label
  = "]" Blank* "^" Blank* @(LabelText / "{" @LabelText "}")
  / &{ return missing('"]^" and a label, as in [x := 1]^1'); }

LabelText
  = digits:$[0-9]|1..15| !NamePart { return Number(digits); }
  / Word

// `if` and `while`. src/syntax/parse/bodies.ts answers the predicates: see "Where a body ends"
// in docs/language.md.

Compound
  = head:Head _ bracket:Bracket &{ return bodies.open(head, bracket); } first:Body second:Alternate? closer:Close {
      return statements.compound(head, first, second, closer, range());
    }

Head
  = word:If _ test:Test _ link:(Then / &"{" { return ""; } / &{ return missing('"then"'); }) {
      return { kind: "if", word, link, test: test.condition, label: test.label, start: offset(), end: range().end };
    }
  / word:While _ test:Test _ link:(Do / &"{" { return ""; } / &{ return missing('"do"'); }) {
      return { kind: "while", word, link, test: test.condition, label: test.label, start: offset(), end: range().end };
    }

// The bracket that comes next, if any, without reading past it.
Bracket
  = &"(" { return "parens"; }
  / &"{" { return "braces"; }
  / &Opener { return "begin"; }
  / "" { return undefined; }

Test
  = "[" _ condition:Condition _ label:Label { return { condition, label }; }
  / condition:Condition { return { condition, label: undefined }; }

Alternate
  = &{ return bodies.takesElse(); } word:ElseOfThisIf _ body:Body { return bodies.alternate(word, body); }

ElseOfThisIf
  = _ semicolon:Semicolons word:Else { return bodies.openElse(word, semicolon, range()); }

Body
  = &{ return bodies.runsToWord(); } items:Sequence { return bodies.closed(items, range()); }
  / opener:BodyOpener _ items:Sequence closer:BracketEnd { return bodies.bracketed(opener, items, closer, range()); }
  / &{ return bodies.startBare(offset()); } first:Statement rest:(Continuation Separator @Statement)* {
      return bodies.bare(statements.flatten([first, ...rest]), rest.length > 0, range());
    }
  / &{ return missing("a statement"); }

// Holds if another statement follows at the depth of an indented bare body.
Continuation
  = &(_ Semicolons next:Follower &{ return next === "statement" && bodies.continuesBare(offset()); })

Close
  = &{ return bodies.runsToWord(); } word:Closer? { return bodies.close(word, range()); }
  / "" { return bodies.close(null, range()); }

Group
  = GroupOpener _ items:Sequence closer:BracketEnd { return bodies.group(items, closer, range()); }

BodyOpener
  = word:Opener { return bodies.openBracket(word, offset(), false); }

GroupOpener
  = word:Opener { return bodies.openBracket(word, offset(), true); }

Opener
  = [({]
  / &[bB] @w:Word &{ return CONTEXTUAL.get(w) === "begin"; } !Assigned

BracketEnd
  = word:([)}] / Closer)? { return bodies.closeBracket(word, range()); }

// `end while` and `end if` count as one word only where nothing follows them.
Closer
  = &[deofDEOF] @$(
      w:Word &{ return CLOSERS.has(w.toLowerCase()); } !Assigned
      (&{ return w.toLowerCase() === "end"; } Blank+ (While / If / Do) &(Blank* (!. / [\n;)}] / Comment)))?
    )

Assigned
  = _ (Becomes / Updates)

// Expressions. Infix operators are read as a flat list, and grouped by the table of precedence
// that the printer uses too, in src/syntax/operators.ts. `not` sits between `and` and comparison.

Value
  = &{ return expressions.begin(); } node:Expression { return expressions.value(node, offset()); }

Condition
  = &{ return expressions.begin(); } node:Expression { return expressions.condition(node, offset()); }

Expression
  = head:Negation tail:(_ @Connective _ @Negation)* { return expressions.infix(head, tail); }

Negation
  = operator:Not _ operand:Negation { return expressions.not(operator, operand); }
  / head:Operand tail:(_ @Infix _ @Operand)* { return expressions.infix(head, tail); }

Operand
  = Variable
  / digits:Digits { return expressions.integer(digits, offset()); }
  / LeftParenthesis _ node:Expression _ RightParenthesis { return expressions.parenthesized(node, range()); }
  / sign:Minus _ digits:Digits { return expressions.negative(sign, digits, range()); }
  / operator:Negate _ operand:Operand { return expressions.negate(operator, operand); }
  / word:Word &{ return RESERVED.get(word) === "true"; } { return expressions.truth(true, word, range()); }
  / word:Word &{ return RESERVED.get(word) === "false"; } { return expressions.truth(false, word, range()); }
  / raw:Text { return expressions.text(raw, range()); }
  / &{ return missing("a number, a variable or a condition"); }

LeftParenthesis
  = "(" { expressions.openParenthesis(offset()); }

RightParenthesis
  = ")"
  / &{ return missing('")"'); }

Digits
  = @$[0-9]+ (!(NamePart / "." [0-9]) / &{ return missing("the end of the number"); })

Text
  = $('"' ("\\" [^\n] / [^"\n])* '"')
  / $("'" ("\\" [^\n] / [^'\n])* "'")
  / $([“”„] ("\\" [^\n] / [^“”\n])* [“”])
  / $([‘’] ("\\" [^\n] / [^‘’\n])* [‘’])

// Spellings of operators

Becomes
  = ":=" / @"=" !"=" / [←≔]

Updates
  = word:$(("+" / Minus / Times) "=") { return { word, start: offset() }; }

Infix
  = &[-+*/%<>=!−–∗×·⋅≠≤≥] operator:InfixSymbol { return expressions.operator(operator, text(), offset()); }

InfixSymbol
  = "+" !"+" { return "+"; }
  / Minus { return "-"; }
  / Times { return "*"; }
  / ("!=" / "<>" / "/=" / "≠") { return "!="; }
  / "/" !"\\" { return "/"; }
  / "%" { return "%"; }
  / ("<=" / "≤") { return "<="; }
  / (">=" / "≥") { return ">="; }
  / "<" { return "<"; }
  / ">" { return ">"; }
  / ("==" / "=") { return "="; }

Minus
  = @"-" !"-" / [−–]

Times
  = [*∗×·⋅]

Negate
  = word:Minus &(_ "(") { return expressions.prefix(word, offset(), false); }
  / word:Minus { return expressions.prefix(word, offset(), true); }

Connective
  = &[&∧/aA] ("&&" / [&∧] / "/\\" / w:Word &{ return RESERVED.get(w) === "and"; }) {
      return expressions.operator("and", text(), offset());
    }
  / &[|∨\\oO] ("||" / [|∨] / "\\/" / w:Word &{ return RESERVED.get(w) === "or"; }) {
      return expressions.operator("or", text(), offset());
    }

Not
  = word:NotWord &(_ "(") { return expressions.prefix(word, offset(), false); }
  / word:NotWord { return expressions.prefix(word, offset(), true); }

NotWord
  = [!¬~]
  / &[nN] @w:Word &{ return RESERVED.get(w) === "not"; }

// Spellings of keywords

If      = &[iI]   @w:Word &{ return RESERVED.get(w) === "if"; }
Then    = &[tT]   @w:Word &{ return RESERVED.get(w) === "then"; }
Else    = &[eE]   @w:Word &{ return RESERVED.get(w) === "else"; }
While   = &[wW]   @w:Word &{ return RESERVED.get(w) === "while"; }
Do      = &[dD]   @w:Word &{ return RESERVED.get(w) === "do"; }
Skip    = &[sS]   @w:Word &{ return RESERVED.get(w) === "skip"; }
Read    = &[rRiI] @w:Word &{ return RESERVED.get(w) === "read" || CONTEXTUAL.get(w) === "input"; }
Writeln = &[wW]   @w:Word &{ return CONTEXTUAL.get(w) === "writeln"; }
Print   = &[pPwW] @w:Word &{ return ["print", "write", "writeln"].includes(CONTEXTUAL.get(w)); }
Assert  = &[aA]   @w:Word &{ return CONTEXTUAL.get(w) === "assert"; }
Assume  = &[aA]   @w:Word &{ return CONTEXTUAL.get(w) === "assume"; }

Name
  = variable:Variable { return variable.name; }

Variable
  = @node:(word:Word { return reader.variable(word, RESERVED, offset()); }) &{ return node !== undefined; }

Word
  = $([\p{L}_] NamePart* ['’′]*)

NamePart
  = [\p{L}\p{M}\p{Nd}\p{No}_]

// Space and comments

_
  = @[ \n\t]* (&[/#\-({\v\f\x1a\x80-\uffff] (Blank / "\n" / Comment)*)?

Blank
  = [\t\v\f\x1a\p{Zs}\u200b\ufeff]

Comment
  = ("//" / "#" / "--" "-"* &(Blank / "\n" / !.)) [^\n\u0085\u2028\u2029]* { reader.comment("line", range()); }
  / ("/*" (!"*/" .)* "*/" / "(*" (!"*)" .)* "*)" / "{-" (!"-}" .)* "-}") { reader.comment("block", range()); }
  / ("/*" / "(*" / "{-") { reader.unclosedComment(offset()); }
  / &{ return reader.allowsBraceComments; } raw:$("{" [^{}]* "}") &{ return reader.isProse(raw); } {
      reader.comment("brace", range());
    }
