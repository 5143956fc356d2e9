// The syntax of While, in every spelling that whilec reads.
//
// The parser never backtracks over a nested statement: once a rule has seen its first token it
// either succeeds or throws through `expected`. That keeps parsing linear. For the same reason
// numbers and conditions share one expression grammar, and the actions check their types.
//
// The actions arrive as `options.actions`: see src/syntax/parse/actions.ts. Declarations, `for` and
// the like are read as they stand, and src/syntax/sugar/ desugars them afterwards.

{{
  /** Maps `while`, `WHILE` and `While` to `while`. */
  function inThreeCases(words) {
    const forms = (word) => [word, word.toUpperCase(), word[0].toUpperCase() + word.slice(1)];
    return new Map(words.split(" ").flatMap((word) => forms(word).map((form) => [form, word])));
  }

  const RESERVED = inThreeCases("if then else while do skip read true false not and or");
  // These are variables wherever a variable can stand.
  const CONTEXTUAL = inThreeCases(
    "begin input print write writeln output return assert assume pre inv post elif elsif elseif " +
    "for to downto int integer nat bool boolean array var program main fun void proc val res is " +
    "invariant pass mod div succ pred rand havoc break continue halt abort repeat until",
  );
  // These mean something only in the head of a procedure, or before a call.
  const OF_PROCEDURES = inThreeCases(
    "proc procedure fun func function fn def static returns forward call val res var ref inout out local",
  );
  const marks = (word, ...meanings) => meanings.includes(OF_PROCEDURES.get(word));
  const is = (word, ...meanings) => meanings.includes(CONTEXTUAL.get(word));
  const CLOSERS = new Set(["od", "done", "enddo", "endwhile", "endfor", "fi", "endif", "end"]);
  const PROCEDURE_CLOSERS = new Set(["endp", "endproc", "endprocedure", "endfun", "endfunc", "endfunction"]);
  const mayBeKeyword = (word) => CONTEXTUAL.has(word) || CLOSERS.has(word.toLowerCase());
}}

{
  let state, file, expressions, separators, nesting, bodies, wrapper, statements, sugar, declarations, arrays, choices, jumps;
  let signatures, definitions, calls;
  // One parser reads many texts, and calls this for each: see grammar/tuning/output.js.
  function useOptions() {
    ({ state, file, expressions, separators, nesting, bodies, wrapper, statements, sugar, declarations, arrays, choices, jumps,
       signatures, definitions, calls } =
      options.actions ?? {});
  }
  useOptions();
  const missing = (what) => state.expected(what, offset());
}

// Start rules

Program
  = _ body:(Wrapped / Sequence) Period? (!. / &{ return missing("a statement"); }) { return body; }

// A first pass over a file with closing words. It lists the tokens that open and close bodies, from which
// src/syntax/parse/closers.ts decides which kinds of body those words close.
Prescan
  = _ header:(@(ContractOpening / Header) _)? tokens:(t:NestingToken _ { return nesting.prescanned(t); })* Period? (!. / &{ return missing("a statement"); }) {
      return [header?.opener ?? null, ...tokens];
    }

// Text in braces is tried against this rule, to tell a block from a { comment }.
LoneBlock
  = "{" _ body:Sequence "}" { return body; }

LoneTest
  = _ @Condition _ (!. / &{ return missing("the end of the condition"); })

// Parses one simple statement or head a second time, to learn where its operands stand.
LoneClause
  = (LineNumber _)? (Head / ElifHead / Simple / BracedCondition) "{"?

// The same for the part of a statement that is a keyword and a test, as `until b` is.
LoneKeywordAndTest
  = Word _ Test

// A call or a `return` in a graph that was written by hand.
LoneSimple
  = _ @(Simple / &{ return missing("a statement"); }) _ Semicolons (!. / &{ return missing("the end of the statement"); })

// The comments before the first statement, of a text that need not be a program.
LeadingComments
  = @$_ .*

LoneName
  = word:Word &{ return !RESERVED.has(word); }

NestingToken
  = &{ return file.readsProcedures; } @ProcedureToken
  / word:Else Blank+ &If head:Head _ bracket:Bracket { return { ...head, bracket, follows: "else" }; }
  / &EndsDo While _ Test { return jumps.prescannedEndOfDo(); }
  / (";" / ChoiceSign / !(If / While) Simple / Assertion / Else Colon?) { return null; }
  / head:Head _ bracket:Bracket { return { ...head, bracket }; }
  / head:ElifHead _ bracket:Bracket { return { ...head, bracket, follows: "elif" }; }
  / word:(Opener / [)}] / Closer) { return { word, start: offset() }; }
  / (LineNumber / Until _ Test) { return null; }
  / word:(Repeat / Do) { return jumps.prescannedRepeat(word, offset()); }

// Wrappers around the whole file

Wrapped
  = header:ContractHeading &{ return wrapper.open(header); } _ clauses:ContractClause* ContractOpener _ items:Sequence closer:WrapperEnd _ Semicolons {
      return wrapper.closeContract(clauses, items, closer);
    }
  / header:Header &{ return wrapper.open(header); } _ items:Sequence closer:(&{ return header.opener; } @WrapperEnd _ Semicolons)? {
      return wrapper.close(items, closer);
    }

WrapperEnd
  = word:BracketEnd { return { word, end: range().end }; }

// Among procedures, `main` and `proc` start a Definition instead.
Header
  = !{ return file.readsProcedures; } (w:Word &{ return is(w, "fun", "int", "void"); } _)? m:Word &{ return is(m, "main"); } _ "(" _ inputs:Parameters ")" _ "{" {
      return wrapper.header("main", inputs, [], true, range());
    }
  / !{ return file.readsProcedures; } p:Word &{ return is(p, "proc"); } _ Word _ "(" _ inputs:Inputs? ("," _)? results:Results? ")" _ Is _ "{" {
      return wrapper.header("proc", inputs ?? [], results ?? [], true, range());
    }
  / p:Word &{ return is(p, "program"); } !AssignOrUpdateSign !Increment (Blank+ Word &(Blank* (StatementEnd / "(")) (Blank* "(" _ Parameters ")")?)? (_ ";")? hasCloser:HeaderHasCloser {
      return wrapper.header("program", [], [], hasCloser, range());
    }

// `program P pre b post b is S end`
ContractHeading
  = p:Word &{ return is(p, "program"); } Blank+ Name !Increment ContractAhead {
      return wrapper.header("program", [], [], false, range());
    }

// With no `is` after it, `pre(b)` is a statement.
ContractAhead
  = &(_ (ContractWord _ &"(" Condition _ Semicolons)* (ContractWord _ !"(" / Is !UsedAsVariable))

ContractClause
  = clause:(word:ContractWord _ test:Condition { return sugar.contractClause(word, test, range()); }) _ semicolon:Semicolons {
      return sugar.endContractClause(clause, semicolon);
    }

ContractWord
  = @w:Word &{ return is(w, "pre", "post"); } !UsedAsVariable

ContractOpener
  = word:ContractIs { wrapper.openContract(word, offset()); }

ContractIs
  = Is
  / &{ return missing('"is"'); }

ContractOpening
  = ContractHeading _ ContractClause* ContractIs { return { opener: { word: "program", start: offset() } }; }

// Whether `program p;` has an `end` of its own. In Pascal it has none: the only `end` belongs to the `begin`
// after the declarations.
HeaderHasCloser
  = &(_ (Declaration _ Semicolons)* w:Word &{ return is(w, "begin"); } !AssignOrUpdateSign) { return false; }
  / "" { return !file.procedures?.hasPascalHeading; }

Parameters
  = (!Res (NumberType Blank+ !Res &Name)? @Name _)|.., "," _|

Inputs  = w:Word &{ return is(w, "val"); } _ @Parameters
Results = Res _ @Parameters
Res     = w:Word &{ return is(w, "res"); } &(_ Name)
Is      = @w:Word &{ return is(w, "is"); }

Period
  = "." _ { wrapper.period(offset()); }

// Statements

Sequence
  = Semicolons items:(![)}] @Statement Separator)* { return statements.flatten(items); }

Separator
  = _ semicolon:Semicolons next:Follower { separators.separate(range(), semicolon, next); }

Semicolons
  = ";" _ (&";" (";" _)+)? { return true; }
  / "" { return false; }

Follower
  = !. { return "end"; }
  / &([)}] / Closer) { return "closer"; }
  / &{ return jumps.isInRepeat; } &(Until / EndsDo) { return "until"; }
  / &(Else / Elif) { return "else"; }
  / &("." _ !.) { return "end"; }
  / "" { return "statement"; }

Statement
  = &{ return file.hasChoiceSigns; } @Alternatives
  / Single

Single
  = &{ return file.readsProcedures; } @Definition
  / Compound
  / Simple
  / Assertion
  / Group
  / RepeatLoop
  / label:LineNumber _ node:(Compound / Simple / RepeatLoop / &{ return missing("a statement after the label"); }) {
      return statements.label(node, label, range());
    }

// `S [] S`, or just `S`.
Alternatives
  = first:(items:Single { return { items, ...range() }; }) second:OtherAlternative? {
      return second ? choices.alternatives(first, second) : first.items;
    }

OtherAlternative
  = _ Semicolons &{ return bodies.ownsChoiceSign(offset()); } sign:(word:ChoiceSign { return choices.openAlternative(word, range()); }) _ start:Here items:(Alternatives / &{ return missing("a statement"); }) {
      return { sign, items, start, end: range().end };
    }

ChoiceSign
  = "[]" / [□⊓]

Simple
  = "[" _ node:(Unlabelled / &{ return missing("a statement inside [ ]"); }) _ semicolon:(";" _)? label:Label {
      return statements.label(node, label, range(), semicolon !== null);
    }
  / Unlabelled

Unlabelled
  = Assignment
  / &{ return file.readsProcedures; } @(ReturnStatement / CallStatement)
  / word:Skip { return statements.skip(word, range()); }
  / word:Read _ "(" _ targets:Targets _ RightParenthesis { return statements.read(word, targets, true, range()); }
  / word:Read _ targets:Targets { return statements.read(word, targets, false, range()); }
  / word:Writeln call:$(Blank* "(" Blank* ")") { return statements.newline(word, call, range()); }
  / word:Writeln &(Blank* StatementEnd) { return statements.newline(word, "", range()); }
  / &{ return file.hasCommas; } word:Print _ "(" _ first:Item _ "," _ rest:Items _ RightParenthesis {
      return sugar.list(word, [first, ...rest], true, range());
    }
  / word:Print _ first:Item rest:(_ "," _ @Items)? {
      return rest ? sugar.list(word, [first, ...rest], false, range()) : statements.print(word, first.value, range());
    }
  / Return _ value:Value { return sugar.returnStatement(value, range()); }
  / word:Assert _ test:Test { return statements.check("Assert", word, test, range()); }
  / word:Assume _ test:Test { return statements.check("Assume", word, test, range()); }
  / word:Contract _ &"(" test:Condition { return sugar.contract(word, test, range()); }
  / Declaration
  / word:Jump &(Blank* StatementEnd) { return jumps.jump(word, range()); }
  / word:Pass &(Blank* StatementEnd) { return statements.pass(word, range()); }
  / word:Havoc _ "(" _ targets:Targets _ RightParenthesis { return choices.havoc(word, targets, true, range()); }
  / word:Havoc _ &Name targets:Targets { return choices.havoc(word, targets, false, range()); }

Assignment
  = target:Name write:(
        !"--" _ word:AssignSign _ value:AssignedValue { return { word, value }; }
      / !"--" _ operator:UpdateSign _ value:Value { return { operator, value }; }
      / (!("--" [ \t\n]) / &{ return !CLOSERS.has(target.toLowerCase()) && !is(target, "writeln", "begin"); }) sign:Increment { return { sign }; }
    ) {
      if (write.word) return statements.assign(target, write.word, write.value, range());
      if (write.operator) return statements.update(target, write.operator, write.value, range());
      return statements.increment(target, write.sign, "postfix", range());
    }
  / &{ return file.hasBrackets; } @CellAssignment
  / sign:("++" / "--") target:Name { return statements.increment(target, sign, "prefix", range()); }

CellAssignment
  = cell:AssignedCell write:(
        sign:Increment { return (span) => arrays.increment(cell, sign, "postfix", span); }
      / _ word:AssignSign _ value:AssignedValue { return (span) => arrays.store(cell, word, value, span); }
      / _ operator:UpdateSign _ value:Value { return (span) => arrays.update(cell, operator, value, span); }
      / Blank* &{ return missing('":=" after the cell'); }
    ) { return write(range()); }
  / sign:("++" / "--") cell:AssignedCell { return arrays.increment(cell, sign, "prefix", range()); }

// After a word such as `begin` or `assert`, a `[` may also start a labelled statement or test.
AssignedCell
  = name:Name (&{ return !mayBeKeyword(name); } / &StoreAhead) index:TargetIndex { return { name, index, ...range() }; }

StoreAhead
  = Blank* &"[" !Range &{ return file.isStoreAt(offset()); }

TargetIndex
  = IndexOpener _ @Value _ IndexCloser

// `++` or `--` must end the statement. With anything else after it, or after a word such as `od`, `--` may
// start a comment.
Increment
  = @(Blank* @"++" / "--") &(Blank* StatementEnd)

AssignedValue
  = word:$(&[rR] w:Word &{ return RESERVED.get(w) === "read"; } (Blank* "()")?) { return word; }
  / &{ return file.kind === "main"; } @w:Word &{ return is(w, "input"); } &(Blank* ("," / StatementEnd))
  / Value

Items
  = Item|1.., _ "," _|

Item
  = value:Value { return { value, start: offset(), end: range().end }; }

Declaration
  = word:DeclarationWord !Increment size:Size? _ &Name first:Declarators rest:(&{ return is(word, "var") && first.at(-1).annotation; } @FurtherDeclarators)* {
      return declarations.declaration(word, size, [first, ...rest], range());
    }

Declarators
  = Declarator|1.., _ "," _|

// The later lines of Pascal's `var i: integer; b: boolean`.
FurtherDeclarators
  = _ ";" _ &(Name|1.., _ "," _| _ ":" _ ((NumberType / BooleanType) Blank* &[=:] / Name Blank* ("[" / StatementEnd))) @Declarators

Declarator
  = typed:TypedName init:(_ @AssignSign _ !ArrayLiteral @AssignedValue)? { return declarations.declarator(typed, init, range()); }

ArrayLiteral
  = &"{" &{ return arrays.refuseLiteral(offset()); }

TypedName
  = name:Name size:Size? annotation:TypeAnnotation? { return { name, size, annotation, nameEnd: range().end }; }

TypeAnnotation
  = before:$Blank* _ ":" !"=" after:$Blank* _ word:(NumberType / BooleanType / &{ return missing("a type"); }) size:Size? {
      return { word, size, text: `${before}:${after}${word}${size?.text ?? ""}` };
    }

// `[5]`, or `[]` for an array in which every integer is an index.
Size
  = Blank* "[" _ digits:$[0-9]* _ ("]" / &{ return missing("a size"); }) !SecondIndex { return declarations.size(digits, range()); }

// Hoare's `{n = 0}`. src/syntax/parse/braces.ts tells it from a block.
Assertion
  = &"{" &{ return file.isAssertion(offset()); } @BracedCondition

BracedCondition
  = "{" _ test:Condition _ "}" { return sugar.assertion(test, range()); }

Targets
  = Target|1.., _ "," _|

Target
  = name:Name index:TargetIndex? { return { name, index, start: offset(), end: range().end }; }
  / &{ return missing("the name of a variable to read"); }

StatementEnd
  = !. / [\n;)}\]] / Comment / Closer / Else / Elif / ChoiceSign / While / &{ return jumps.mayBeInRepeat; } Until

Label
  = &{ return file.readsProcedures; } @LabelsOfCall
  / "]" Blank* "^" Blank* value:(LabelText / "{" @LabelText "}") { return { value, style: "^" }; }
  / "]" Blank* &[0-9] value:LabelText { return { value, style: "" }; }
  / "]" Blank* digits:$[⁰¹²³⁴-⁹]|1..15| { return { value: Number(digits.normalize("NFKC")), style: "¹" }; }
  / "]" Blank* "[" Blank* value:LabelText Blank* "]" { state.noteExtendedSyntax(offset()); return { value, style: "[]" }; }
  / &{ return missing('"]^" and a label, as in [x := 1]^1'); }

LabelText
  = digits:$[0-9]|1..15| !NamePart { return Number(digits); }
  / Word

// `3: x := 1`
LineNumber
  = digits:$[0-9]|1..15| Colon { state.noteExtendedSyntax(offset()); return { value: Number(digits), style: ":" }; }

Colon
  = Blank* @":" !"="

Here
  = "" { return offset(); }

// `if`, `while` and `for`. src/syntax/parse/body-actions.ts answers the predicates: see "Where a body
// ends" in docs/language.md.

Compound
  = !(&[wW] EndsDo) head:Head _ bracket:Bracket &{ return bodies.open(head, bracket); } first:Body second:Alternate? closer:CompoundEnd {
      return statements.compound(head, first, second, closer, range());
    }

Head
  = word:If _ test:Test bodyWord:OptionalThen { return bodies.head("if", word, test, bodyWord, range()); }
  / word:While _ test:Test invariant:Invariant? bodyWord:OptionalDo {
      return bodies.head("while", word, test, bodyWord, range(), invariant);
    }
  / word:For _ "(" _ declarationWord:(@(NumberType / BooleanType / Var) _ &Name)? init:Assignment? _ Semicolon _ test:(&";" { return sugar.omittedTest(range()); } / SpannedTest) _ Semicolon _ step:Assignment? _ RightParenthesis bodyWord:OptionalDo {
      return bodies.head("while", word, { ...test, isEnclosed: true }, bodyWord, range(), sugar.cStyleFor(declarationWord, init, step));
    }
  / word:For _ &Name init:(Assignment / &{ return missing('"for i := a to b"'); }) _ loop:(
        "," _ test:SpannedTest _ ("," / &{ return missing('","'); }) _ step:(Assignment / &{ return missing("an assignment"); }) {
          return { test, sugar: { ...sugar.cStyleFor(null, init, step), hasCommas: true } };
        }
      / to:To _ bound:Item { return sugar.countingFor(init, to, bound); }
    ) bodyWord:OptionalDo {
      return bodies.head("while", word, loop.test, bodyWord, range(), loop.sugar);
    }

ElifHead
  = word:Elif _ test:Test bodyWord:OptionalThen { return bodies.head("if", word, test, bodyWord, range()); }

// These yield the word or the colon, "" before a brace, or null if there is neither. As in C, a test in parentheses needs
// neither: see `BodyActions.head`.
OptionalThen = _ @(Then / Colon / &"{" { return ""; }) / "" { return null; }
OptionalDo   = _ @(Do / Colon / &"{" { return ""; }) / "" { return null; }

Invariant
  = _ @(
        &"{" &{ return file.isInvariant(offset()); } assertion:BracedCondition { return sugar.invariant([assertion]); }
      / InvariantAhead assertions:InvariantClause|1.., _| { return sugar.invariant(assertions, text()); }
    )

InvariantClause
  = InvariantWord _ test:Condition { return sugar.invariantClause(test, range()); }

InvariantWord
  = &[iI] w:Word &{ return is(w, "inv", "invariant"); } !UsedAsVariable

// After a test in parentheses, `inv(b)` with no `do` is the loop's body.
InvariantAhead
  = &[iI] &(&InvariantWord (InvariantWord _ &"(" Condition _)* (InvariantWord / Do / Colon))

SpannedTest
  = test:Test { return { ...test, span: range() }; }

To
  = word:Word &{ return is(word, "to", "downto"); } { return { word, ...range() }; }
  / &{ return missing('"to"'); }

Semicolon
  = ";"
  / &{ return missing('";"'); }

// The bracket that comes next, if any, without reading past it.
Bracket
  = &"(" !TupleAhead { return "parens"; }
  / &"{" &{ return !file.opensWithAssertion(offset()); } { return "braces"; }
  / &Opener { return "begin"; }
  / "" { return undefined; }

Test
  = &"[" !Range "[" _ condition:Condition _ label:Label { return { condition, label }; }
  / &{ return expressions.begin(); } node:Expression { return { condition: expressions.test(node, offset()), label: undefined }; }

Alternate
  = &{ return bodies.takesElse(); } word:ElseOfThisIf body:ElseBody { return bodies.alternate(word, body); }
  / &{ return bodies.takesElse(); } BeforeElif node:Elseif { return bodies.chained(node); }

// Where one closing word ends a whole `else if` chain, the last `if` of the chain reads that word.
ElseBody
  = &{ return bodies.sharesCloser(); } Blank+ &If node:Compound { return bodies.chained(node); }
  / _ @Body

BeforeElif
  = _ semicolon:Semicolons &Elif &{ return bodies.ownsElse(offset()); } { bodies.openElse("", semicolon, range()); }

Elseif
  = head:ElifHead _ bracket:Bracket &{ return bodies.open(head, bracket); } first:Body second:Alternate? closer:CompoundEnd {
      return statements.compound(head, first, second, closer, range());
    }

ElseOfThisIf
  = _ semicolon:Semicolons &{ return bodies.ownsElse(offset()); } word:$(Else Colon?) { return bodies.openElse(word, semicolon, range()); }

Body
  = &{ return bodies.runsToWord(); } items:Sequence { return bodies.closed(items, range()); }
  / body:BracketedBody second:(&{ return file.hasChoiceSigns && bodies.reopenAsBare(body); } @OtherAlternative)? {
      return second ? choices.bodyOfAlternatives(body, second) : body;
    }
  / &{ return bodies.startBare(offset()); } first:Statement rest:(BareBodyContinues Separator @Statement)* {
      return bodies.bare(statements.flatten([first, ...rest]), rest.length > 0, range());
    }
  / &{ return missing("a statement"); }

BracketedBody
  = &{ return !file.opensWithAssertion(offset()) && !bodies.goesByIndentation(offset()); } opener:BodyOpener _ items:Sequence closer:BracketEnd {
      return bodies.bracketed(opener, items, closer, range());
    }

// Holds if another statement follows at the depth of an indented bare body.
BareBodyContinues
  = &(end:Here _ Semicolons next:Follower &{ return next === "statement" && bodies.continuesBare(end, offset()); })

CompoundEnd
  = &{ return bodies.needsCloser(); } word:Closer? { return bodies.close(word, range()); }
  / "" { return bodies.close(null, range()); }

// `repeat S until b` and `do S while b`
RepeatLoop
  = keyword:RepeatOpener _ body:(items:RepeatBody { return { items, ...range() }; }) end:RepeatEnd {
      return jumps.repeat(keyword, body, end);
    }

// As all of the body, `{x = 1}` assigns.
RepeatBody
  = &{ return file.mayAssign(offset()); } &("{" _ ([^}] _)* "}" _ (Until / EndsDo)) group:Group Separator {
      return statements.flatten([group]);
    }
  / Sequence

RepeatOpener
  = word:(Repeat / @Do !AssignOrUpdateSign) { return jumps.openRepeat(word, range()); }

RepeatEnd
  = word:(Until / While)? &{ return jumps.closeRepeat(word, range()); } _ test:SpannedTest { return { word, test, ...range() }; }

// Holds at the `while` that ends a `do`, and not at one that starts a loop within it.
EndsDo
  = &{ return jumps.isInDo(); } start:Here While _ test:Test end:Here _ next:AfterTest &{
      return jumps.endsDo({ start, end }, test, next, offset());
    }

AfterTest
  = &(Do / [{:] / InvariantAhead) { return "body"; }
  / &(!While StatementEnd) { return "end"; }
  / "" { return "statement"; }

Group
  = GroupOpener _ items:Sequence closer:BracketEnd { return nesting.group(items, closer, range()); }

BodyOpener
  = word:Opener { return nesting.openBracket(word, offset(), false); }

GroupOpener
  = word:Opener { return nesting.openBracket(word, offset(), true); }

Opener
  = !TupleAhead @[({]
  / &[bB] @w:Word &{ return CONTEXTUAL.get(w) === "begin"; } !AssignOrUpdateSign

BracketEnd
  = word:([)}] / Closer)? { return nesting.close(word, range()); }

// `end while` and `end if` count as one word only where nothing follows them.
Closer
  = &{ return file.readsProcedures; } @$"end"i &RaisedDigit !(RaisedDigit+ UsedAsVariable)
  / &[deofDEOF] @$(
      w:Word &{ return CLOSERS.has(w.toLowerCase()) || (file.readsProcedures && PROCEDURE_CLOSERS.has(w.toLowerCase())); } !AssignOrUpdateSign !"++"
      (&{ return w.toLowerCase() === "end"; } Blank+ (While / If / Do / For / &{ return file.readsProcedures; } ProcedureWord) &(Blank* (!. / [\n;)}] / Comment)))?
    )

AssignOrUpdateSign
  = _ (AssignSign / UpdateSign)
  / StoreAhead

// Holds after a word that starts a statement as its variable, and so is no keyword.
UsedAsVariable
  = Increment / AssignOrUpdateSign

// Procedures. These rules apply only to a text that is no program without them: see src/syntax/parse/procedure-readings.ts.

Definition
  = signature:Signature @(
        ending:PrototypeEnd &{ return definitions.isPrototype(signature, ending); } { return definitions.prototype(signature, ending, range()); }
      / opening:BodyOpening section:(items:(&{ return opening.hasSection; } @LocalDeclaration)* { return { items, ...range() }; }) _ bracket:Bracket
        &{ return definitions.open(signature, opening, bracket); } body:Body closer:CompoundEnd suffix:EndSuffix {
          return definitions.close(opening, section, body, closer, suffix, range());
        }
    )

ProcedureToken
  = signature:Signature @(
        ending:PrototypeEnd &{ return definitions.isPrototype(signature, ending); } { return null; }
      / opening:BodyOpening _ bracket:Bracket { return definitions.prescanned(signature, opening, bracket); }
    )
  / RaisedLabel { return null; }

Signature
  = keyword:$ProcedureWord Blank+ result:PlacedName sign:$(Blank* AssignSign Blank*) name:PlacedName Blank* list:FormalList {
      return signatures.signature({ keyword, ...name }, list, signatures.resultBeforeName(result, sign), null, range());
    }
  / start:SignatureStart list:(_ @FormalList)? returns:Returns? type:ResultType? {
      return signatures.signature(start, list, returns, type, range());
    }

SignatureStart
  = keyword:$((w:Word &{ return marks(w, "static"); } Blank+)? (ProcedureWord Blank+ (ValueType Blank+ &(Name Blank* "("))? / ValueType _ &(Name Blank* "(" !"*"))) name:PlacedName {
      return { keyword, ...name };
    }
  / name:CalleeName !{ return signatures.isForeign(name.name); } &(!(Blank* "(" _ [0-9]) FlatParentheses BodyOfBareHead) { return { keyword: "", ...name }; }

// A `begin` on a later line starts a block after a call.
BodyOfBareHead
  = (Blank* "->" Blank* Word)? (_ ("=" _)? &"{" !Assertion / Blank* &[bB] Opener)

// Comments are noted in order, so looking ahead must neither skip one nor find one within another.
FlatParentheses
  = Blank* !PascalOpener "(" _ ([^()] _)* ")"

ProcedureWord = &[pPfFdD] w:Word &{ return marks(w, "proc", "procedure", "fun", "func", "function", "fn", "def"); }
ValueType     = NumberType / BooleanType / Void
Void          = &[vV] @w:Word &{ return is(w, "void"); }

PlacedName
  = name:Name { return { name, ...range() }; }

CalleeName
  = @name:PlacedName &{ return signatures.mayNameProcedure(name.name); }

FormalList
  = "(" _ word:Void _ ")" { return { items: [], word, ...range() }; }
  / "(" _ items:(@(Formal / sign:[,;] { return { sign, ...range() }; }) _)* (")" / &{ return missing('a parameter or ")"'); }) {
      return { items, word: "", ...range() };
    }

Formal
  = mode:(@w:Word &{ return marks(w, "val", "res", "var", "ref", "inout", "out"); } _ &Name)?
    prefix:(@(NumberType / BooleanType) NoFormalSize _ &(Name / [*&]))? NoReference name:Name NoFormalSize annotation:TypeAnnotation? {
      return signatures.formal(mode, prefix, name, annotation, range());
    }

NoFormalSize = !(Blank* "[" &{ return signatures.refuseArray(offset()); })
NoReference  = !(sign:[*&] &{ return signatures.refuseReference(sign, offset() - 1); })

Returns
  = _ word:Word &{ return marks(word, "returns"); } _ list:FormalList { return { word, list, place: "after" }; }

// After a colon, `int a` or an `int` on the next line starts a body.
ResultType
  = _ sign:(@":" Blank* !(ValueType Blank* !(Is / Opener / Var / Local) Name) / @("->" / "→" / @w:Word &{ return marks(w, "returns"); }) _) word:ValueType NoFormalSize {
      return { sign, word, ...range() };
    }
  / Blank+ &(ValueType Blank* "{") &{ return signatures.refuseBareType(offset()); }
  / Blank* ("->" / "→") Blank* &{ return missing("a type"); }

PrototypeEnd
  = _ ";" _ word:Word &{ return marks(word, "forward"); } !UsedAsVariable { return `; ${word}`; }
  / &(_ ";") { return ""; }

// What stands between a signature and its body or its declarations.
BodyOpening
  = _ word:(Is / @$"is"i &RaisedDigit) !UsedAsVariable label:$RaisedLabel? { return { word, label, ...range() }; }
  / word:Colon { return { word, ...range() }; }
  / word:(_ @(";" / "=" / Do))? hasSection:SectionAhead { return { word: word ?? "", hasSection, ...range() }; }

// Pascal's `var` section, before the `begin`.
SectionAhead
  = &(LocalDeclaration+ _ (Opener / Signature)) { return true; }
  / "" { return false; }

LocalDeclaration
  = _ !Signature @Declaration (_ ";")?

// The `^8` of `end^8`, or the name in `end f`.
EndSuffix
  = $(RaisedLabel / Blank+ name:Name &{ return definitions.isOpen(name); } &(Blank* StatementEnd))?

RaisedLabel
  = Blank* "^" Blank* ([0-9]+ / Word / "{" LabelText "}")
  / RaisedDigit+

RaisedDigit
  = [⁰¹²³⁴-⁹]

// `[call f(x)]^9_10`. The second label is that of the return.
LabelsOfCall
  = "]" Blank* "^" Blank* value:(digits:$[0-9]|1..15| { return Number(digits); } / "{" @LabelText "}") lowered:$("_" (LabelText / "{" LabelText "}")) {
      return { value, style: "^", lowered };
    }
  / "]" Blank* digits:$[⁰¹²³⁴-⁹]|1..15| lowered:$[₀-₉]+ { return { value: Number(digits.normalize("NFKC")), style: "¹", lowered }; }

ReturnStatement
  = word:Return &(start:Here _ next:Follower &{ return next !== "statement" || calls.endsReturn(start, offset()); }) {
      return calls.return(word, null, range());
    }
  / word:Return _ value:Value !(_ "," &{ return calls.refuseSecondValue(offset() - 1); }) { return calls.return(word, value, range()); }

CallStatement
  = targets:Tuple _ sign:AssignSign _ word:(@CallWord Blank+ &Name)? callee:(CalleeName / &{ return missing("a call"); }) list:(ArgumentList / &{ return missing('"("'); }) {
      return calls.assigning(targets, sign, word, callee, list, range());
    }
  / word:CallWord Blank+ callee:CalleeName list:ArgumentList? { return calls.statement(word, callee, list, range()); }
  / !ForeignHead !(DeclarationWord !(Blank* "(")) callee:CalleeName list:(ArgumentList / &(Blank* StatementEnd) !(_ "}") { return null; }) { return calls.statement(null, callee, list, range()); }

// `switch (x) {`
ForeignHead
  = word:Word &{ return signatures.isForeign(word); } FlatParentheses _ "{"

CallWord
  = &[cC] @w:Word &{ return marks(w, "call"); }

// `(x, y)` or `x, y`, before the sign that assigns.
Tuple
  = "(" _ names:(@PlacedName _)|.., "," _| ")" { return { names, isEnclosed: true }; }
  / names:PlacedName|2.., _ "," _| &(_ AssignSign _ (CallWord Blank+)? CalleeName Blank* "(") { return { names, isEnclosed: false }; }

TupleAhead
  = &{ return file.readsProcedures; } &("(" _ (Name _)|.., "," _| ")" _ AssignSign)

ArgumentList
  = Blank* !"(*" "(" _ items:Arguments results:(";" _ @Arguments)? RightParenthesis { return { items, results }; }

Arguments
  = (![;)] @Item _)|.., "," _|

FunctionCall
  = word:(@CallWord Blank+ &(Name Blank* "("))? callee:PlacedName &{ return file.isCallee(callee.name); } Blank* !"(*" LeftParenthesis _ values:(!")" @Expression _)|.., "," _| RightParenthesis {
      return calls.expression(word, callee, values, range());
    }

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
  = &{ return file.readsProcedures; } @FunctionCall
  / @Variable !{ return file.mayOpenBracket(offset()); }
  / digits:Digits { return expressions.integer(digits, offset()); }
  / LeftParenthesis _ node:Expression _ RightParenthesis { return expressions.parenthesized(node, range()); }
  / Cell
  / Call
  / Variable
  / sign:Minus _ digits:Digits { return expressions.negative(sign, digits, range()); }
  / operator:Negate _ operand:Operand { return expressions.negate(operator, operand); }
  / word:Word &{ return RESERVED.get(word) === "true"; } { return expressions.truth(true, word, range()); }
  / word:Word &{ return RESERVED.get(word) === "false"; } { return expressions.truth(false, word, range()); }
  / &{ return file.kind === "proc"; } "+" !"+" @Operand
  / raw:Text { return expressions.text(raw, range()); }
  / Range
  / word:("?" / @"*" &(_ (Then / Do / [{:] / InvariantAhead) / Blank* StatementEnd)) { return choices.any(word, range()); }
  / operator:Not _ operand:Operand { return expressions.not(operator, operand); }
  / &{ return missing("a number, a variable or a condition"); }

Cell
  = name:Name IndexOpener _ index:Expression _ IndexCloser { return arrays.cell(name, index, range()); }

IndexOpener
  = Blank* !ChoiceSign "[" { arrays.openIndex(range().end - 1); }
  // No statement follows on the line, so this is not the sign of `S [] S`.
  / &("[]" Blank* !(Word / [0-9({[] / "++" / "--")) &{ return arrays.refuseEmptyIndex(offset()); }

IndexCloser
  = ("]" / &{ return missing('"]" after the index'); }) !SecondIndex { expressions.closeParenthesis(); }

SecondIndex
  = Blank* !ChoiceSign &"[" &{ return arrays.refuseSecondIndex(offset()); }

Call
  = &[sSpP] word:Word &{ return is(word, "succ", "pred"); } Blank* !"(*" LeftParenthesis _ operand:Expression _ RightParenthesis {
      return expressions.neighbour(word, operand, range());
    }
  / &[rR] word:Word &{ return is(word, "rand"); } Blank* !"(*" "(" limits:(@Limits ")" / &{ return missing("two limits"); }) {
      return choices.range(word, limits, range());
    }
  / &[nN] word:$("nondet" Blank* "(" Blank* ")") { return choices.any("nondet()", range()); }

Range
  = "[" limits:Limits "]" { return choices.range("[", limits, range()); }

Limits
  = _ @Limit _ "," _ @Limit _

Limit
  = sign:(@Minus _)? digits:$[0-9]+ { return sign ? -BigInt(digits) : BigInt(digits); }

LeftParenthesis
  = "(" { expressions.openParenthesis(offset()); }

RightParenthesis
  = ")"
  / &{ return missing('")"'); }

Digits
  = @$[0-9]+ (!(NamePart / "." [0-9]) / &{ return missing("the end of the number"); })

Text
  = $('"' ("\\" [^\n] / '""' / [^"\n])* '"')
  / $("'" ("\\" [^\n] / "''" / [^'\n])* "'")
  / $([“”„] ("\\" [^\n] / [^“”\n])* [“”])
  / $([‘’] ("\\" [^\n] / [^‘’\n])* [‘’])

// Spellings of operators

AssignSign
  = ":=" / @"=" !"=" / [←≔]

UpdateSign
  = word:$(("+" / Minus / Times) "=") { return { word, start: offset() }; }

Infix
  = &[-+*/%<>=!#−–∗×·⋅≠≤≥] operator:InfixSymbol { return expressions.operator(operator, text(), offset()); }
  / &[mMdD] word:Word &{ return is(word, "mod", "div"); } !UsedAsVariable !{ return file.startsCall(word, offset()); } {
      return expressions.operatorWord(word, offset());
    }

InfixSymbol
  = "+" (!"+" / SignOfOperand) { return "+"; }
  / (Minus / "-" SignOfOperand) { return "-"; }
  / Times { return "*"; }
  / ("!=" / "<>" / "/=" / "≠" / "#") { return "!="; }
  / "/" !"\\" { return "/"; }
  / "%" { return "%"; }
  / ("<=" / "≤") { return "<="; }
  / (">=" / "≥") { return ">="; }
  / "<" { return "<"; }
  / ">" { return ">"; }
  / ("==" / "=") { return "="; }

// Holds if the next sign belongs to the right operand, as it may in `a--b` and `a++b`.
SignOfOperand
  = &{ return file.takesSignAfter(offset() - 1); }

Minus
  = @"-" !"-" / [−–]

Times
  = [*∗×·⋅]

Negate
  = word:Minus nests:Nests { return expressions.prefix(word, offset(), nests); }

Connective
  = &[&∧/aA] ("&&" / [&∧] / "/\\" / w:Word &{ return RESERVED.get(w) === "and"; }) {
      return expressions.operator("and", text(), offset());
    }
  / &[|∨\\oO] ("||" / [|∨] / "\\/" / w:Word &{ return RESERVED.get(w) === "or"; }) {
      return expressions.operator("or", text(), offset());
    }

Not
  = word:NotWord nests:Nests { return expressions.prefix(word, offset(), nests); }

// A prefix operator counts as a level of nesting, unless a parenthesis after it counts already.
Nests
  = &(_ "(") { return false; }
  / "" { return true; }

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
Print   = &[pPwWoO] @w:Word &{ return is(w, "print", "write", "writeln", "output"); }
Return  = &[rR]   @w:Word &{ return is(w, "return"); }
For     = &[fF]   @w:Word &{ return is(w, "for"); }
Elif    = &[eE]   @w:Word &{ return is(w, "elif", "elsif", "elseif"); } !AssignOrUpdateSign !Increment
Var     = &[vV]   @w:Word &{ return is(w, "var"); }
NumberType  = &[iInN] @w:Word &{ return is(w, "int", "integer", "nat"); }
BooleanType = &[bB]   @w:Word &{ return is(w, "bool", "boolean"); }
DeclarationWord = NumberType / Var / BooleanType / &[aA] @w:Word &{ return is(w, "array"); } / Local
Local   = &[lL]   @w:Word &{ return file.readsProcedures && marks(w, "local"); }
Jump    = &[bBcChHaA] @w:Word &{ return is(w, "break", "continue", "halt", "abort"); }
Pass    = &[pP]   @w:Word &{ return is(w, "pass"); }
Havoc   = &[hH]   @w:Word &{ return is(w, "havoc"); }
Repeat  = &[rR]   @w:Word &{ return is(w, "repeat"); } !UsedAsVariable
Until   = &[uU]   @w:Word &{ return is(w, "until"); } !UsedAsVariable
Contract = &[pPiI] @w:Word &{ return is(w, "pre", "inv", "post"); }
Assert  = &[aA]   @w:Word &{ return CONTEXTUAL.get(w) === "assert"; }
Assume  = &[aA]   @w:Word &{ return CONTEXTUAL.get(w) === "assume"; }

Name
  = variable:Variable { return variable.name; }

Variable
  = @node:(word:Word { return state.variable(word, RESERVED, offset()); }) &{ return node !== undefined; }

Word
  = $([\p{L}_] NamePart* ['’′]*)

NamePart
  = [\p{L}\p{M}\p{Nd}\p{No}_]

// Space and comments

_
  = @[ \n\t]* (&[/#%\-({\v\f\x1a\x80-\uffff] RarerSpace)?

// A rule of its own keeps `_`, which runs after every token, small and quick.
RarerSpace
  = !("(" !"*" / "-" !"-") (Blank / "\n" / Comment)*

Blank
  = [\t\v\f\x1a\p{Zs}\u200b\ufeff]

Comment
  = ("//" / [#%] &{ return file.startsComment(offset() - 1); } / "--" "-"* &(Blank / "\n" / !.)) [^\n\u0085\u2028\u2029]* { state.comment("line", range()); }
  / ("/*" (!"*/" .)* "*/" / PascalOpener (!"*)" .)* "*)" / "{-" (!"-}" .)* "-}") { state.comment("block", range()); }
  / ("/*" / PascalOpener / "{-") { state.unclosedComment(offset()); }
  / &{ return file.allowsBraceComments; } raw:$("{" [^{}]* "}") &{ return file.isComment(raw); } {
      state.comment("brace", range());
    }

// In `while (*)` and `if (* && b)`, the star is a choice.
PascalOpener
  = "(*" !(&(")" / Blank* ("&&" / "||")) &{ return file.followsTestKeyword(offset() - 2); })
