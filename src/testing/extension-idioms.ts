import type { Feature } from "./features.js";
import { listOf, type Vocabulary } from "./idioms.js";
import { COMBINED_WITH_PROCEDURES, PROCEDURES } from "./procedure-idioms.js";

// The shapes on which a pass that handles an extension typically goes wrong. They have the holes of idioms.ts, and
// the names of features.ts: p has 8 cells, q and w have no bounds, and f, g and h are booleans.

const ARRAYS: Vocabulary = {
  operands: listOf("X[V] | X[V] | q[K] | X[0] | q[V + 1] | q[q[V]]"),
  tests: listOf("(X[V] ~ K) | (q[V] ~ q[W])"),
  statements: listOf("X[V] := A | X[0] := K | X[V] += K | q[V] := q[W]"),
  inLoops: listOf(`
    X[I] := k | X[I] := I; @X[k] | s := s + X[I] | @X[k]; X[I] := s + 1 | t := q[k]; q[m] := t + 1; @t | q[0] += I; @q[0] * 2
    q[I + 1] := q[I] + 1; @q[I] | t := p[k] | p[k] := 1 | read X[I] | q[k] := I | @q[0] + k; q[I] := K`),
  basics: listOf(`
    X[V] := K; X[W] := L; @X[V] | X[V] := K; V := V + 1; X[V] := L; @X[V - 1] | X[V] := A; X[V] += B; @X[V]
    @X[V] + 1; X[W] += K; @X[V] + 1 | w[V] := A | p[V] := K | @p[V] * 0 | read w[V]; read W; @W`),
  idioms: listOf(`
    X[V] := A; X[V] := B; @X[W] | X[V] := A; @X[W]; X[V] := B; @X[V] | X[0] := K; X[V] := L; @X[0]
    X[V] := A; read V; X[V] := B; @X[W] | X[V] := K; V := W; @X[V] | X[V] := K; if T then { V := W }; X[V] := L; @X[0] + X[1]
    X[V] := A; if T then { X[V] := B }; @X[V] | X[0] := A; X[1] := B; @X[0] | @X[V]; X[W] := A; @X[V] | @X[V]; read X[W]; @X[V]
    V := X[W]; X[0] := K; @X[W] + V | V := X[W]; X[W] := A; @V | V := X[W]; W := W + 1; @X[W] - V | V := X[V]; @X[V]
    @X[V] ? X[V] | @X[V] - X[W] | @q[V] - w[V] | q[q[0]] := K; q[q[0]] := L; @q[V] | q[0] := 0; q[q[0]] := 1; @q[q[0]]
    X[V] := X[V] + 1; @X[V] + 1 | X[V] := X[V] | X[V] := K; X[V] *= X[V]; @X[V] | X[V] -= A; X[V] := B; @X[W]
    X[V] := A; X[V] := X[W]; @X[V] | t := X[V]; X[V] := X[W]; X[W] := t; @X[V] - X[W] | read X[V]; X[V] := K; read W; @W
    w[V] := A / B | w[A / B] := 1 | V := p[W]; V := 0 | @p[V] - p[V] | p[V] := 1; @A; p[V] := 2
    z[V] := A; @z[W] | if V >= 0 and V < 8 then { p[V] := A } | if V >= 0 and V <= 8 then { p[V] := A }
    if V < 8 then { t := p[V] } | p[V % 8] := 1 | if V < 0 or p[V] ~ K then { S } | if p[V] ~ K and false then { S }
    if p[V] ~ K then {} | if T then { p[8] := 0 } | p[7] := A; p[0] := B | i := 0; while i < 8 do { p[i] := A; i := i + 1 }
    i := 0; while i <= 8 and i < n do { p[i] := 0; i := i + 1 } | i := 0; while i < n do { p[i] := i; i := i + 1 }
    i := 7; while i >= 0 do { p[i] := i; i := i - 1 }; @p[V * V % 8]
    i := 0; s := 0; while i < 4 do { s := s + X[i]; i := i + 1 }; @s
    i := 0; while i < 3 do { X[i] := K; i := i + 1 }; X[i] := L; @X[V]
    i := 1; while i < 5 do { X[i] := X[i - 1] + i; i := i + 1 }; @X[4] | i := 0; while q[i] != 0 and i < 5 do { i := i + 1 }; @i
    q[0] := 0; while q[0] < 3 do { q[V] += 1; q[0] += 1; @q[0] } | if q[V] = K then { q[W] := L; @q[V] }
    assume q[0] > 0; q[V] := 0; @q[0] + 1`),
};

const BOOLEANS: Vocabulary = {
  operands: [],
  tests: listOf("F | F | (not F) | (F = E) | (F != true) | (F & V ~ K)"),
  statements: listOf("F := T | F := not F | @F | F := true | F := false"),
  inLoops: listOf(`
    if F then { @I; F := false } | F := not F; if F then { s := s + I } | F := I ~ K; @F | @F; F := k ~ m | F := F and s ~ K; @F
    if not F then { s := s + 1 }; F := true | read F; @F`),
  basics: listOf(`
    F := V ~ W; V := A; @F | F := E; E := not E; @F | F := true; read F; @F | F := V / W ~ K`),
  idioms: listOf(`
    F := V ~ K; read V; if F then { @1 } else { @2 } | F := V ~ K; V := V + 1; E := V ~ K; @F & E | F := E; read E; @F & E
    F := true; if T then { F := false }; @F | F := false; if F then { S } else { R } | F := true; @F; @not F
    F := not F; F := not F; @F | F := F; @F | F := F & E; @F | F := V / W ~ K; F := true; @F | F := E and V / W ~ K; @F
    F := T; E := T; @F & not E | read F; read V; @V | if T then { F := true } else { F := false }; @F
    if T then { F := false } else { F := true }; @F | if F then { F := true }; @F | if F then { @F; F := T; @F }
    if F or E then { @F } | if F and E then { S } else { @F } | assume F; @F; F := E; @F | @V ~ W | @true
    F := V < K; if F then { V := K + 1; if F then { @V } } | F := T; if F then { S }; if not F then { R } | F := T; F := U; @F
    F := true; i := 0; while F do { @i; i := i + 1; F := i < K }
    F := false; i := 0; while not F do { i := i + 1; if i >= 3 then { F := true } }; @i | F := T; while F do { S; F := false }
    F := true; E := true; while F do { F := E; E := false; @A } | while F and V = K do { skip }`),
};

const CHOICES: Vocabulary = {
  operands: listOf("Q | Q | (V + Q)"),
  tests: listOf("nondet | (Q ~ K) | (V ~ Q)"),
  statements: listOf("V := Q | havoc V | V := * | @Q"),
  inLoops: listOf(`
    t := Q; @t | t := Q | s := s + Q | if nondet then { @I } | if nondet then { STEP } | havoc k | @k + Q | if Q ~ K then { k := k + 1 }; @k`),
  basics: listOf(`
    @Q - Q | @Q * 2; @2 * Q; @Q + Q | if Q = Q then { @1 }; if Q ~ Q then { @2 } | V := Q; V := A; @Q | V := Q; W := Q; @V - W | if nondet then {}; @Q`),
  idioms: listOf(`
    @Q + Q | @Q * 0 | @Q ? Q | if Q ~ Q then { @1 } else { @2 } | V := Q; @V - V | V := Q; @V; @V | havoc V; V := K; @Q
    V := *; W := *; @W | V := K; havoc V; @V | V := Q; @A; W := Q; @W | havoc V, W; @V ? W | V := Q + A; W := Q + A; @V ? W
    @rand(0, 3) * 4 + rand(0, 3) | @rand(0, 1) - rand(2, 5) | @rand(2, 2); @Q | V := Q; @A / B; @V
    V := rand(1, 6); if V ~ 6 then { @1 } else { @2 } | V := rand(1, 6); if V ~ 1 then { @V } | V := rand(0, 3); W := A / V
    V := A / Q | V := rand(-2, 2); @V * V % 3 | if rand(0, 3) < 4 then { S } | assert rand(0, 9) < 9 | assume Q ~ K; S
    V := *; assume V > K; @V | if nondet then { S } else { S }; @Q | if * then { V := K } else { V := L }; @V
    if nondet then { if nondet then { S } else { R } } | if T and Q ~ K then { S }; @Q | if T or Q ~ K then {}; @Q
    if Q ~ K and false then { S }; @Q | if Q ~ K or true then { S }; @Q | if T & nondet then { S }; @Q | if nondet & T then { S }
    if nondet & nondet then { @1 } else { @2 } | if nondet & not nondet then { @1 } else { @2 }
    while nondet do { V := V + 1 }; @V | while nondet do { skip }; @Q | V := 0; while * do { V := V + 2 }; if V > 4 then { @V }
    i := 0; while i < rand(0, 4) do { i := i + 1 }; @i | i := 0; while i < 3 do { V := Q; i := i + 1 }; @Q
    i := 0; while i < 5 do { i := i + rand(1, 2) }; @i`),
};

const JUMPS: Vocabulary = {
  operands: [],
  tests: [],
  statements: listOf("if V = K then { halt }"),
  inLoops: listOf(`
    if I ~ K then { break } | if s ~ k then { break } | if k ~ m then { break } | if I = 2 then { t := 9; break }; t := 1 | if I = K then { halt }
    if I % 2 = 0 then { STEP; continue } | if k ~ K then { STEP; continue } | if m = 0 then { break }; t := k / m | if I > 1 then { @s; break; @I }`),
  basics: listOf(`
    while true do { V := K; if T then { break }; V := L; if U then { break }; @V; break }; @V | t := K; if T then { halt }; t := L
    i := 0; while i < 3 do { i := i + 1; t := K; if i = V then { continue }; t := L }; @t
    for (i := 0; i < 4; i := i + 1) { if i ~ K then { continue }; @i }`),
  idioms: listOf(`
    while T do { S; break; R } | while true do { S; break }; R | i := 0; while true do { i := i + 1; if i > K then { break } }; @i
    i := 0; while i < 5 do { if V = i then { break }; i := i + 1 }; if i < 5 then { @i }
    i := 0; while i < 3 do { @t; t := i; i := i + 1; if T then { continue }; t := 0 }
    i := 0; while i < 4 do { i := i + 1; if T then { continue }; S } | i := 0; while i < 2 do { i := i + 1; S; continue; R }
    i := 0; while i < 3 do { i := i + 1; S; continue }
    for (i := 0; i < n; i := i + 2) { if i = 2 then { continue }; s := s + i }; @s
    for (i := 0; i < 6; i := i + t) { t := 1; if i ~ K then { continue }; t := 2; @i }
    for (i := 0; i < 3; i := i + 1) { S; continue }; @i
    for (i := 0; i < 5; i := i + 1) { if i = V then { break }; if i = W then { continue }; @i }; @i
    for (i := 0; i < 3; i := i + 1) { if T then { continue } }
    i := 0; while i < 2 do { j := 0; while true do { j := j + 1; if j > i then { break } }; @j; i := i + 1 }
    i := 0; while i < 3 do { while T do { break }; i := i + 1; @i }
    i := 0; while i < 3 do { i := i + 1; if T then { break } else { continue }; S }; @i
    i := 0; while i < 3 do { if T then { if U then { break } }; i := i + 1 }; @i | while V = K do { if W ~ L then { break } }
    while V ~ K do { S; halt } | if V ~ K then { S; halt; R }; @V | if V = K then { halt }; @A / (V - K)
    if T then { if U then { halt } }; S | i := 0; while i < 4 do { if i = V then { halt }; i := i + 1 }
    if V = K then { W := 1; halt } else { W := 2 }; @W | i := 0; repeat { i := i + 1; if T then { continue }; S } until i > 2
    repeat { S; if T then { break }; R } until true | do { S; if T then { continue }; R } while false
    i := 0; repeat { i := i + 1; t := 1; if i > 1 then { continue }; t := 0 } until t = 1; @i
    i := 0; do { if i = V then { break }; i := i + 1 } while i < 3; @i`),
};

const REPEAT: Vocabulary = {
  operands: [],
  tests: [],
  statements: [],
  inLoops: listOf("repeat { s := s + 1 } until s > I | do { @k; k := k - 1 } while k > 5"),
  basics: listOf(`
    V := K; repeat { @V; V := L } until true | i := 5; do { @i; i := i + 1 } while i < 3`),
  idioms: listOf(`
    do { S } while false | repeat { V := V + 1 } until V > K; @V | do { V := V - 1; @V } while V > 0
    i := 0; repeat { @i; i := i + 1 } until i >= K | i := 0; repeat { t := i; i := i + 1 } until t > 1; @i
    t := 1; i := 0; repeat { @t; t := 2; i := i + 1 } until i = 2 | V := 0; repeat { V := 1; S } until V = 1
    repeat { V := A / B } until true | repeat { read V } until V ~ 0; @V | repeat { V := V + 1 } until V = K
    do { skip } while V = K | repeat { V := V + 1 } until V > 0; if V > 1 then { @1 }
    i := 0; repeat { repeat { i := i + 1; @i } until i % 2 = 0 } until i > 3
    repeat { while V < K do { V := V + 1 }; W := W + 1 } until W > 0; @V + W
    i := 0; do { do { s := s + i; i := i + 1 } while i < 2; @s } while i < 4
    i := 0; repeat { while i < 2 do { i := i + 1 } } until i > 1; @i
    i := 0; while i < 2 do { repeat { i := i + 1 } until true }; @i
    i := 0; repeat { t := k + m; k := k + 1; i := i + 1 } until i > 1; @k + m - t`),
};

export const VOCABULARIES: Record<Feature, Vocabulary> = {
  arrays: ARRAYS,
  booleans: BOOLEANS,
  choices: CHOICES,
  jumps: JUMPS,
  procedures: PROCEDURES,
  repeat: REPEAT,
};

/** Idioms that need two features. */
export const COMBINED: readonly (readonly [Feature, Feature, idioms: readonly string[]])[] = [
  [
    "arrays",
    "choices",
    listOf(`
      X[rand(0, 3)] += K; @X[V]; @Q | X[rand(0, 1)] := K; X[rand(0, 1)] := L; @X[0] | @X[rand(0, 3)] - X[rand(0, 3)] | w[Q] := Q; @Q
      q[Q] := Q; @q[V] | p[rand(0, 7)] := A; @Q | p[rand(0, 8)] := A | V := rand(-1, 7); t := p[V] | read q[Q]; @q[1] | X[V] := Q; X[V] := K; @Q`),
  ],
  [
    "arrays",
    "booleans",
    listOf(
      "F := X[V] ~ K; X[W] := A; @F | F := p[V] ~ K | F := V >= 0 and V < 8; V := W; if F then { p[V] := 1 }",
    ),
  ],
  [
    "arrays",
    "jumps",
    listOf(`
      X[V] := K; if T then { halt }; X[V] := L | while true do { X[V] := K; if T then { break }; X[V] := L; break }; @X[V]
      i := 0; while true do { if i > 7 then { break }; p[i] := i; i := i + 1 } | for (q[0] := 0; q[0] < 3; q[0] += 1) { if T then { continue }; @q[0] }`),
  ],
  [
    "arrays",
    "repeat",
    listOf("i := 0; repeat { p[i] := K; i := i + 1 } until i > 7 | do { p[V] := 0; V := V + 1 } while V < 8"),
  ],
  [
    "booleans",
    "choices",
    listOf("F := Q ~ K; E := Q ~ K; @F & not E | F := Q ~ K; @Q | F := Q ~ K; if F & F then { @F }"),
  ],
  [
    "choices",
    "jumps",
    listOf("while true do { V := V + 1; if nondet then { break } }; @V | if nondet then { halt }; S"),
  ],
  [
    "choices",
    "repeat",
    listOf("repeat { V := rand(0, 2) } until V != 1; @V | do { V := V + 1 } while nondet; @V"),
  ],
  ...COMBINED_WITH_PROCEDURES,
];

/** A condition as a number, which needs the setting `c-truth`. */
export const INDICATORS = listOf(`
  @(V ~ W) + (V ~ K) | V := (A ~ B) * K; @V | @(V / W ~ K) * 0 | V := (W ~ K) + 0; W := A; @V | @(T & U) + 1 | @A / (V ~ K)
  V := (A ~ B) + 0; if V ~ 1 then { @1 } else { @2 } | @(V ~ V) - 1 | if (V ~ K) + (W ~ L) ~ 1 then { S }`);

/** `input` within an expression, which needs a `main`. */
export const INPUTS = listOf(`
  @input - input | @input * 0; read V; @V | V := input + 1; V := K; @input + 0 | V := input + A; W := input + A; @V ? W
  if T & input ~ K then { S }; read V; @V | if input ~ input then { @1 } else { @2 } | i := 0; while i < 3 and input > 0 do { i := i + 1 }; @i`);
