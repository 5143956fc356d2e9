import type { Feature } from "./features.js";
import { listOf, type Vocabulary } from "./idioms.js";
import type { Random } from "./random.js";

// The shapes on which a pass goes wrong around calls. They have the holes of idioms.ts. A program gets the definitions
// of just the procedures that it names, under the setting `global-names`. Their globals are k, m, s and t, which the
// loops of loop-idioms.ts use too.

/** These assign no global, so they may be called within an expression. Their only holes are operators and constants. */
const FUNCTIONS = listOf(`
  fun twice(a) { return a + a }
  fun minus(a, b) { return a - b }
  fun first(a, b) { return a }
  fun seven(a) { return 7 }
  fun sign(a) { if a > 0 then { return 1 }; if a < 0 then { return -1 } }
  fun positive(a) { if a <= 0 then { return 0 }; return 1 }
  fun clamp(a) { if a > 3 then { return 3 }; if a < 0 then { return 0 }; return a }
  fun grade(a) { if a ~ 2 then { return K }; return a ? L }
  fun gap(a, b) { if a < b then { return b - a }; return 0 }
  fun parity(a) { if a % 2 = 0 then { return K }; return a }
  fun next(a) { a := a + 1; return a }
  fun fresh(a) { var s; s := s + a; return s }
  fun peek() { return k }
  fun hidden_peek(k) { return peek() + k }
  fun loud(a) { print a; return a }
  fun ask() { var a; read a; return a }
  fun ratio(a) { return 6 / a }
  fun checked(a) { assert a != 1; return a }
  fun spin(a) { while a = 1 do { skip }; return a }
  fun total(a) { var s, i; while i < a and i < 5 do { i := i + 1; s := s + i }; return s }
  fun root(a) { var i; while i < 4 do { if i * i >= a then { return i }; i := i + 1 }; return -1 }
  fun down(n) { if n = 0 then { return 0 }; return down(n - 2) }
  fun stuck(n) { if n = 1 then { return stuck(n) }; return 0 }
  fun depth(n) { if n <= 0 then { return 0 }; return depth(n - 1) + K }
  fun kept(n) { var m; m := n * K; if n > 0 then { m := m + kept(n - 1) }; return m }
  fun carry(n, u) { if n > 0 then { return carry(n - 1, u + 1) }; return n }
  fun gather(n, s) { if n > 0 then { return gather(n - 1, s + 1) }; return s }
  fun turn(n, a, b) { if n > 0 then { return turn(n - 1, b, a) }; return a }
  fun echo(n) { if n <= 0 then { return 1 }; print n; return echo(n - 1) + 7 }
  fun even(n) { if n <= 0 then { return 1 }; return odd(n - 1) }
  fun odd(n) { if n <= 0 then { return 0 }; return even(n - 1) }
  fun ping(n) { if n > 0 then { return pong(n - 1) }; return 0 }
  fun pong(n) { if n = 1 then { print k }; return ping(n) }
  fun cell(a) { return q[a] }
  fun bounded(a) { return p[a] }
  fun scratch(a) { int p[8]; p[1] += a; return p[1] }
  fun less(a, b) { return a < b }
  fun either(f, a) { if f then { return a }; return K }
  fun flagged() { return g }
  fun noisy(f) { print f; return not f }
  fun roll() { return rand(1, 6) }
  fun toss(a) { if nondet then { return a }; return 0 }
  fun quit(a) { if a ~ K then { halt }; return a }`);

/** These are called only as statements. */
const OTHERS = listOf(`
  fun report() { @k }
  fun reset(a) { k := a }
  fun bump() { k := k + 1; return k }
  fun tick() { s := s + 1 }
  fun maybe(a) { if a ~ K then { k := a } }
  fun early(a) { if a ~ K then { return }; k := a }
  fun looped(a) { while a > 0 and a < 4 do { k := a; a := a - 1 } }
  fun both(a) { if a ~ K then { k := 1 } else { k := 2 } }
  fun exchange(a) { var b; b := k; k := a; return b }
  fun relay(a) { maybe(a) }
  fun hidden_reset(a) { var k; k := K; reset(a); @k }
  fun hidden_report(k) { k := k + 1; report() }
  fun shadow(a) { var k; k := a; @k }
  fun trace(a, b) { if b = 1 then { @a }; @b }
  fun unwind(n) { if n > 0 then { k := n; unwind(n - 1); @k } }
  fun drain() { if m > 0 and m < 5 then { m := m - 1; @m; drain() } }
  proc split(val a, res x, y) is x := a / 2; y := a % 2 + 5 end;
  proc swap(val a, b, res x, y) is x := b; y := a end;
  proc partial(val a, res r) is if a ~ K then { r := a } end;
  proc setting(val a, res r) is r := a; k := a + 1 end;
  proc sums(val n, res x, y) is if n > 0 then { call sums(n - 1, x, y); x := x + n; y := y + K } end;
  proc fibonacci(val n, res x, y) is if n > 0 then { call fibonacci(n - 1, y, x); y := y + x } else { y := 1 } end;
  fun put(a, b) { q[a] := b }
  fun raise() { g := true }
  fun finish(a) { t := a; if a ~ K then { halt }; t := 0 }`);

const DEFINITIONS = new Map([...FUNCTIONS, ...OTHERS].map((text) => [text.split(/[ (]/)[1], text]));

const calledIn = (text: string): string[] => text.match(/\w+(?=\()/g) ?? [];

/** The definitions of what a text calls, directly or not, with their holes still to be filled. */
export function definitionsFor(text: string): string[] {
  const names = new Set(calledIn(text));
  for (const name of names) for (const callee of calledIn(DEFINITIONS.get(name) ?? "")) names.add(callee);
  return [...names].flatMap((name) => DEFINITIONS.get(name) ?? []);
}

/** Makes a procedure of some statements. Each of their numeric variables becomes a parameter, a local or a global. */
export function asProcedure(
  name: string,
  statements: string,
  { pick, chance }: Random,
): { definition: string; call: string } {
  const own = [...new Set(statements.match(/\b[abcxyijkmnstu]\b/g))].filter(() => chance(60));
  const parameters = own.filter(() => chance(60));
  const locals = own.filter((each) => !parameters.includes(each));
  const declaration = locals.length > 0 ? `var ${locals.join(", ")}; ` : "";
  return {
    definition: `fun ${name}(${parameters.join(", ")}) { ${declaration}${statements} }`,
    call: `${name}(${parameters.map((each) => pick([each, each, each, "2", `${each} % 3`])).join(", ")})`,
  };
}

export const PROCEDURES: Vocabulary = {
  operands: listOf(
    "twice(V) | loud(V) | peek() | ask() | ratio(V) | clamp(V) | sign(V) | positive(V) | seven(V) | minus(V, W) | depth(V % 3)",
  ),
  tests: listOf("(loud(V) ~ K) | (peek() ~ V) | (clamp(V) ~ 3) | (ratio(V) ~ K)"),
  statements: listOf("report() | bump() | V := bump() | reset(V) | maybe(V) | V := loud(W) | tick()"),
  inLoops: listOf(`
    bump() | reset(I) | maybe(I); @k | report() | tick() | t := peek() + m; bump(); @t | t := loud(k) | s := s + twice(I) | t := ratio(m)
    t := ask(); @t | @clamp(I) | t := exchange(I); @t | if grade(I) ~ K then { @I } | drain() | call swap(k, m, k, m)`),
  basics: listOf(`
    k := K; report(); k := L; @k | k := K; maybe(V); @k | k := K; bump(); @k | @k + m; reset(V); @k + m | t := loud(V); t := 0
    @loud(V) - loud(V) | @first(V, A / W) | t := stuck(V); t := 0 | call split(V, W, W); @W | V := next(W); @W; V := fresh(W); W := fresh(V); @W
    @grade(1); @grade(3) | @sign(V) | @positive(V) | k := K; hidden_report(V); k := L | k := A; call setting(V, k); @k | @turn(V % 3, K, W)`),
  idioms: listOf(`
    k := K; reset(V); @k | k := K; both(V); @k | k := K; early(V); @k | k := K; looped(V); @k | k := K; relay(V); @k
    k := K; shadow(V); @k | k := K; hidden_reset(V); @k | k := K; @hidden_peek(V); k := L | V := k; bump(); @V | k := V; bump(); @k - V
    k := A; k := bump(); @k | k := A; k := exchange(k + 1); @k | V := peek(); k := A; W := peek(); @V - W | @peek(); bump(); @peek()
    if k = K then { maybe(V); @k } | assume k > 0; reset(V); if k > 0 then { @1 } else { @2 } | reset(K); reset(L); report()
    tick(); tick(); s := 0 | s := 0; tick(); tick(); @s | k := 1; report(); k := 2; report() | k := 3; report(); report()
    @0 * loud(V) | @loud(1) + loud(2) * loud(3) | @minus(loud(V), loud(W)) | @minus(ask(), ask()) | @first(loud(1), loud(2))
    @ask() - ask() | t := ask(); read t; @t | t := ratio(V); t := 0 | t := checked(V); t := 0 | t := spin(V); t := 0 | t := down(V % 4); t := 0
    t := total(V); t := 0 | t := depth(V % 4); t := 0 | t := ratio(2); t := 0 | t := ratio(clamp(V) + 1); t := ratio(sign(V)); t := 0
    t := even(V % 4); t := 0 | k := K; t := ping(V % 4); k := 0; t := 0 | t := echo(V % 4); t := 0 | echo(2); @echo(1) | twice(A / B)
    if T and loud(V) ~ K then { S } | if T or loud(V) ~ K then {} | if loud(V) ~ K and false then { S } | if ratio(V) ~ K then {}
    if V != 0 and ratio(V) ~ K then { S } | if false then { @ping(V) } | if seven(V) = 7 then { S } else { @odd(W % 3) }
    i := 0; while loud(i) < 2 do { i := i + 1 } | k := 0; while peek() < 3 do { bump() }; @k | while loud(V) < 0 and false do { S }
    @seven(loud(V)) | @seven(A) + seven(B) | @twice(twice(V)) | @twice(K) + twice(K) | @minus(V, W) + minus(W, V) | @next(V) + V
    @carry(V % 4, W) | @carry(2, ratio(W)) | @gather(V % 4, 0) | @turn(V % 4, 1, 2) | @kept(V % 4) | @even(V % 5) | @depth(3) | @root(V)
    trace(V, 0); trace(W, 0) | trace(V, 0); trace(W, 1) | trace(V, clamp(W)) | @grade(clamp(V)) | @grade(V % 2); @grade(2) | @parity(2 * V); @parity(4)
    @parity(2 * V); @parity(W) | @gap(V, V + 1) | @gap(V, V + 1); @gap(W, W) | if V < W then { @gap(V, W) } | if sign(V) ~ 0 then { @1 } else { @2 }
    if clamp(V) ~ 3 then { @1 } else { @2 } | if root(V) ~ 0 then { @1 } else { @2 } | if total(V) ~ 0 then { @1 } | if depth(V % 3) ~ 0 then { @1 }
    call split(A, V, W); @V | call split(A, V, W); @W | call split(A, V, t); call split(B, t, W); @V + W | call swap(V, W, V, W); @V - W
    V := K; call partial(W, V); @V | call setting(V, W); @k | call sums(V % 4, W, t); @W | call fibonacci(V % 5, W, t); @W; t := 0
    unwind(V % 3); @k | m := 3; drain(); @m | m := V; drain(); m := 0`),
};

const NEEDING: Partial<Record<Feature, string>> = {
  arrays: `
    q[V] := K; @cell(W); q[V] := L | q[V] := K; put(W, L); @q[V] | @q[V] + 1; put(W, K); @q[V] + 1 | t := bounded(V); t := 0 | @scratch(V) + scratch(W)
    p[1] := K; @scratch(V); @p[1] | q[loud(V)] := loud(W) | p[loud(V)] := ask() | q[ask()] += 1; @q[0] | p[clamp(V)] := 1 | put(V, K); put(W, L); @cell(V)`,
  booleans: `
    F := less(V, W); V := A; @F | if less(V, K) & less(K, V) then { S } | @either(true, V) | @either(F, V); @either(V ~ W, K) | F := noisy(E); F := true
    g := true; if flagged() then { @1 }; g := false | g := false; raise(); @g | if noisy(F) & noisy(F) then { @1 } | @noisy(V / W ~ K)`,
  choices:
    "@roll() - roll() | t := roll(); t := 0; @Q | @first(V, Q); @Q | if roll() ~ 6 then { @1 } else { @2 } | toss(V); @Q | @twice(Q) | @minus(Q, Q)",
  jumps: `
    t := K; V := quit(W); t := L | quit(V); S | finish(V); t := 1 | @0 * quit(V) | s := K; finish(V); s := L
    for (k := 0; k < 4; k := bump()) { if k ~ K then { continue }; report() } | k := 0; while true do { bump(); if peek() > 2 then { break } }; @k`,
  repeat: "k := 0; repeat { bump() } until peek() > 2; @k | i := 0; do { i := next(i) } while loud(i) < 2",
};

/** Idioms that need another feature too. */
export const COMBINED_WITH_PROCEDURES = Object.entries(NEEDING).map(
  ([feature, idioms]) => [feature as Feature, "procedures", listOf(idioms)] as const,
);
