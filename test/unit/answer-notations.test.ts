import { describe, expect, test } from "vitest";
import { availableExpressions } from "../../src/analyses/available-expressions.js";
import { STRATEGIES } from "../../src/dataflow/steps.js";
import { showGrade } from "../../src/grading/feedback.js";
import { graderFor } from "../../src/grading/grader.js";
import { showAnalysis } from "../../src/report/analysis/show-analysis.js";
import { showGraph } from "../../src/report/graph/show-graph.js";
import { filesIn, ROOT, textOf } from "../support/files.js";
import { catalogue, gradeOf, scopeOf } from "../support/grading.js";

const { raw } = String;
const CASES = "test/cases/answers";

test.each(filesIn(CASES, /\.[A-Z]+\./))("%s is right", (name, answer) => {
  const [program, analysis] = name.split(".");
  expect(showGrade(gradeOf(answer, textOf(ROOT, CASES, `${program}.while`), analysis))).toMatch(/^Right/);
});

// Live: In(1) = {a, b}, Out(1) = In(2) = {b, x}, Out(2) = ∅.
const TWO = "x := a; print x + b";

const LAYOUTS = [
  "1.before = {a, b}\n1.after = {b, x}\n2.before = {b, x}\n2.after = {}",
  "1: in = {a, b}, out = {b, x}\n2: in = {b, x}, out = ∅",
  "Block 1\n  IN: a, b\n  OUT: b, x\nBlock 2\n  IN: b, x\n  OUT: none",
  "[x := a]^1\n- entry = {a, b}\n- exit = {b, x}\n[print x + b]^2\n- entry = {b, x}\n- exit = ∅",
  "Entry:\n1: {a, b}\n2: {b, x}\n\nExit:\n1: {b, x}\n2: ∅",
  "## Live-in\n- 1: a, b\n- 2: b, x\n## Live-out\n- 1: b, x\n- 2: {}",
  "IN[B1] = {a, b}\nOUT[B1] = {b, x}\nIN[B2] = {b, x}\nOUT[B2] = { }",
  "live_in(ℓ₁) = {a,b}; live_out(ℓ₁) = {b,x}\nLiveIn(l_2) = {b,x}; LiveOut(l_2) = Ø",
  "a) LV°(1) = {a; b} ✓\nb) LV•(1) = {b; x} (since 2 reads both)\nc) LV°(2) = {b; x}\nd) LV•(2) = ∅.",
  "1. **LV<sub>entry</sub>(1)** = `{a, b}`\n2. **LV<sub>exit</sub>(1)** = `{b, x}`\n3. *In(2)* = {b, x}\n4. Out(2) = {}",
  "𝐿𝑉𝑖𝑛(1) ＝ ｛𝑎， 𝑏｝\nLVout(1)\u00a0=\u00a0{b,\u00a0x}\nLVin(2) = {b,\n   x}\nLVout(2) =\n  ∅",
  // Working
  "out(2) = ∅\nin(2) = (out(2) − ∅) ∪ {b, x} = {b, x}\nout(1) = in(2) = {b, x}\nin(1) = ({b, x} \\ {x}) ∪ {a}\n      = {a, b}",
  "out(2) = {}\nin(2) = {b} U {x}\nout(1) = in(2)\nin(1) = ({b, x} - {x}) ∪ {a}",
  "out(2) = {}\nout(1) = in(2) = b, x\nin(1) = ({b,x}\\{x}) ∪ {a} = ... = a, b",
  "in(1) = (out(1) − {x}) ∪ {a}\nout(1) = in(2)\n\nin(1) = {a, b}\nout(1) = {b, x}\nin(2) = {b, x}\nout(2) = ∅",
  "Iteration 1\nin(1) = {a}\nout(1) = {}\nin(2) = {b, x}\nout(2) = {}\nIteration 2:\nout(1) = {b, x}\nin(1) = {a, b}",
  "Name: A. N. Other\nSheet 2\n\nIn 1: a b\nOut 1: b x\nIn 2: b x\nOut 2: -\n\nSo nothing in this program is dead.",
  "So in(1) = {a, b}, and out(1) = {b, x}\nThus in(2) = {b, x}\n⇒ out(2) = set()",
  "in(1) = {a}\nout(1) = {b, x}\nin(2) = {b, x}\nout(2) = ∅\nCorrection: in(1) = {a, b}",
  "in(1) = {a}\nout(1) = ∅\nin(2) = {b, x}\nout(2) = ∅\nout'(1) = {b, x}\nin'(1) = {a, b}",
  "Solution\nin(1) = {a, b}\nout(1) = {b, x}\nin(2) = {b, x}\nout(2) = ∅\nIteration 1\nin(1) = {a}\nout(1) = ∅",
  "Solution\nin(1) = ∅\nout(1) = ∅\nout(2) = ∅\nIteration 1\nin(2) = {b, x}\nout(1) = {b, x}\nin(1) = {a, b}",
  "Values\nin(1) = a,\n   b\nout(1) = x,\n   b\nin(2) = x and b\nout(2) = /",
  "x := a\nin(1) = a, b,\nout(1) = b, x,\nprint x + b\nin(2) = b, x,\nout(2) = ∅",
  "Live at entry of 1: a, b\nLive at exit of 1: b, x\nLive on entry to 2: b, x\nLive on exit of 2: null",
  "in(1) = {a}, {b}\nout(1) = ∅ → {b, x}  (2)\nin(2) = gen + (out - kill) = {b, x}, because 2 reads both\nout(2) = ι = ∅",
  "in(1) = {a, b}\nout(1) = {b, x}\nin(2) = {b, x}\nout(2) = ∅\nWorking:\nin(1) = {a}",
  "# Liveness\nUnlike reaching definitions, this goes backward.\nIn 1: a b\nOut 1: b x\nIn 2: b x\nOut 2: -",
  // LaTeX
  raw`\begin{table}\begin{tabular}{lll} l & {\bf In} & {\bf Out} \\ 1 & \{{a}, b\} & \{{\tt b}, x\} \\
  % 1 & x & x \\ 2 & x & x \\
  2 & b, x & - \end{tabular}
  \caption{Live variables}\end{table}
  \begin{table}\begin{tabular}{lll} l & In & Out \\ 1 & - & (x,1) \end{tabular}
  \caption{Reaching definitions}\end{table}`,
  raw`\newcommand{\LVin}[1]{LV_{in}(#1)}\newcommand{\LVout}[1]{LV_{out}(#1)}
  \def\none{\emptyset}
  \LVin{1} &= \{a{,}b\} \tag{1} \\ \LVout{1} &= \{b, x\} \\
  \LVin{2} &= \{b, x\} \\ \LVout{2} &= \none`,
  raw`\begin{tabular}{ccc} \# & In & Out \tabularnewline
  \#1 &
    a, b &
    \makecell[l]{b,\\ x} \tabularnewline
  \#2
    & b, x
    & $\emptyset$ \end{tabular}`,
  raw`\begin{align*}
    \mathit{LV}_{\mathrm{entry}}(1) &= \left\{ a, b \right\} & \mathit{LV}_{\mathrm{exit}}(1) &= \{b,\, x\} \\
    LV_\circ(2) &= (LV_\bullet(2) \setminus \varnothing) \cup \{b, x\} \\
      &= \lbrace b, x \rbrace \\[2pt] % the print
    LV^{out}_{2} & = & \emptyset
  \end{align*}`,
  raw`$$\begin{array}{|c|c|c|} \hline \ell & \text{entry} & \text{exit} \\ \hline 1 & \{a,b\} & \{b,x\} \\ 2 & \{b,x\} & \{\} \\ \hline \end{array}$$`,
  raw`\documentclass{article}\usepackage{booktabs}
  \newcommand{\set}[1]{\{#1\}}
  \begin{document}\section*{Exercise 1}
  \begin{table}[h]\centering\begin{tabular}{@{}cp{3cm}cc@{}}\toprule
    \multirow{2}{*}{$\ell$} & Block & \multicolumn{2}{c}{\textbf{Live variables}} \\ \cmidrule(lr){3-4}
    & & entry & exit \\ \midrule
    $1$ & $[x := a]^1$ & $\set{a, b}$
      & $\set{b, x}$ \\
    $2$ & \texttt{print x + b} & $\{\mathtt{b}, \mathtt{x}\}$ & $\emptyset$ \\ \bottomrule
  \end{tabular}\caption{The solution}\end{table}\end{document}`,
  raw`| $\ell$ | $\mathsf{LV}_{in}$ | $\mathsf{LV}_{out}$ |
  |:-:|:-:|:-:|
  | $\ell_1$ | $\\{a, b\\}$ | $\\{b, x\\}$ |
  | $\ell_2$ | ${"$"}{b, x}$ | $\varnothing$ |`,
  // Tables
  "l   entry    exit\n1   {a, b}   {b, x}\n2   {b, x}   {}",
  "Label Statement In Out\n1 x := a {a, b} {b, x}\n2 print x + b {b, x} ∅",
  "┌───┬─────┬─────┐\n│ # │ in  │ out │\n├───┼─────┼─────┤\n│ 1 │ a,b │ b,x │\n│ 2 │ b,x │ ∅   │\n└───┴─────┴─────┘",
  "| Statement | Variables live at entry | Variables live at exit |\n|-|-|-|\n| x := a | a, b | b, x |\n| print x+b | b, x | ∅ |",
  "| ℓ | 1 | 2 |\n|-|-|-|\n| LV entry | a, b | b, x |\n| LV exit | b, x | ∅ |",
  "ℓ | in | out | ℓ | in | out\n1 | a, b | b, x | 2 | b, x | ∅",
  "| node | use | def | succ | in | out |\n|-|-|-|-|-|-|\n| 1 | a | x | 2 | a b | b x |\n| 2 | b x | - | | b x | - |",
  "| Cell | Value |\n|-|-|\n| In(1) | a, b |\n| Out(1) | b, x |\n| In(2) | b, x |\n| Out(2) | ∅ |",
  "| ℓ | in | out |\n|-|-|-|\n| 1 | a, | x |\n| | b | b |\n| 2 | {b, | ∅ |\n| | x} | |",
  "| # | Block | In | Out |\n|-|-|-|-|\n| 1 | 2 | b, x | ∅ |\n| 2 | 1 | a, b | b, x |",
  "| B | IN[B]^0 | IN[B]^1 | OUT[B]^1 |\n|-|-|-|-|\n| ENTRY | | | a, b |\n| B1 | ∅ | a, b | b, x |\n| B2 | ∅ | b, x | ∅ |\n| EXIT | ∅ | ∅ | |",
  "#   in    out\n1   a, b  b, x\n2   b, x  ∅",
  "    Statement    in    out\n1   x := a       a, b  b, x\n2   print x + b  b, x  ∅",
  "    in      out\n1   {a, b}  {b, x}\n2   {b, x}  {}",
  "| Step | in(1) | out(1) | in(2) | out(2) |\n|-|-|-|-|-|\n| 0 | ∅ | ∅ | ∅ | ∅ |\n| 1 | {a} | ∅ | b, x | ∅ |\n| 2 | a, b | b, x | b, x | |",
  "| ℓ | in | out | in |\n|-|-|-|-|\n| 1 | a b | b x | (out(1) − {x}) ∪ {a} |\n| 2 | x b | ∅ | out(2) ∪ {b, x} |",
  "| l | in^1 | out^1 | in (2) | out2 |\n|-|-|-|-|-|\n| 1 | a | ∅ | a, b | b, x |\n| 2 | b, x | ∅ | b, x | ∅ |",
  "| BB | Input | _Output_ |\n|-|-|-|\n| BB1 | {*a*, b} | ~~{y}~~ {b, x} |\n| BB2 | b<br>x | &empty; |",
  // Spreadsheets
  'label,side,set\n1,in,"a, b"\n1,out,b x\n2,entry,"b, x"\n2,exit,-',
  "Block\tLV{entry} (ℓ)\tLV{exit} (ℓ)\n1\ta, b\tb, x\n2\tb, x\t∅",
  ',1st pass,,2nd pass,\nlabel,in,out,in,out\n1,a,∅,"a, b","b, x"\n2,"b, x",∅,,',
  'label,entry,,exit,\n,first,last,first,last\n1,a,"a, b",∅,"b, x"\n2,∅,"b, x",∅,∅',
  'Label,Entry,Exit\n,(live variables),(live variables)\n1,"a, b","b, x"\n2,"b, x",∅',
  'Label,LV,,RD,\n,in,out,in,out\n1,"a, b","b, x","(x,?)","(x,1)"\n2,"b, x",∅,"(x,1)","(x,1)"',
  'iteration,label,in,out\n1,1,a,∅\n1,2,"b,x",∅\n2,1,"a,b","b,x"',
  '\ufeffsep=;\r\nWeek 2;;;\r\n;;;\r\n;"Label";"In";"Out"\r\n0;1,0;"a\r\nb";"{b; x}"\r\n1;2,0;b, x;∅\r\n;;;\r\nTotal;;;\r\n',
  'label,side,set\n1,in,"{a, b}"\n1,out,"{b, x}"\n2,in,"{b, x}"\n2,out,{}',
  '"LVIn(1) = {a, b}","LVOut(1) = {b, x}",\n"LVIn(2) = {b, x}",LVOut(2) = {},',
  'LVIn(1),"a, b"\nLVOut(1),"b, x"\nLVIn(2),"b, x"\nLVOut(2),∅',
];

describe.each(LAYOUTS)("%j", (answer) => {
  test("is right", () => {
    const grade = gradeOf(answer, TWO, "liveness");
    expect([showGrade(grade), grade.warnings]).toEqual([expect.stringMatching(/^Right/), []]);
  });

  test("is wrong for a program that reads c in place of b", () => {
    const grade = gradeOf(answer.replace(/print x ?\+ ?b/, "print x + c"), "x := a; print x + c", "liveness");
    expect(grade.cells.map(({ extra }) => extra.map(({ item }) => item))).toEqual([["b"], ["b"], ["b"], []]);
  });
});

test("the graph with an analysis is an answer too", async () => {
  for (const format of ["text", "json"]) {
    const answer = [...(await showGraph(scopeOf(TWO), catalogue.analysis("RD"), format, () => {}))].join("");
    expect(gradeOf(answer, TWO)).toMatchObject({ analysis: "reaching-definitions", verdict: "right" });
  }
});

const BRANCHES = "x1 := 5; if a > 0 then y := 1 else y := 0; z := (a + x1) * -y; skip";
const lastCell = (analysis, value) => gradeOf(`Out 6: ${value}`, BRANCHES, analysis).cells.at(-1);

test.each(
  Object.entries({
    RD: [
      "(a,?), (x1,1), (y,3), (y,4), (z,5)",
      "⟨a, ?⟩ ⟨x1, ℓ1⟩ ⟨y, l_3⟩ <y,B4> [z,5]",
      "(?,a)(1,x1)(3,y)(4,y)(5,z)",
      raw`\{\langle a,\bot\rangle, (x_{1}, \ell_1), (y, \{3, 4\}), z_5\}`,
      "{a?, x1@1, y₃, y:4, z^5}",
      "[a ↦ {?}, x1 ↦ {1}, y ↦ {3, 4}, z -> 5]",
      "(a,0), (x1,1), (y,3), (y,4), (z,5)",
      "{(a,?), d1, 3, ℓ4, [z := 0]^5}",
    ],
    AE: [
      "a+x1, -y, (a+x1)*-y",
      "{((a) + x₁), (−y), (a + x_1) × (-y)}",
      raw`\{a+x_1; -y; (a + x_1) \cdot -y\}`,
      "a+x1, -y, (a+x1)*(-y)",
      "(a + x1) * -y a + x1, -y",
    ],
    AA: ["{x1 := 5, z := (a+x1)*(-y)}", "x1 = 5; z ← (a + x1) * -y", "{(x1, 5), [z := (a+x1) * -y]}"],
    DOM: ["1, 2, 5, 6", "{ℓ1, l2, B5, 6.0}", "1 2 5 6"],
    CP: [
      "x1=5",
      "{'x1': 5}",
      "[x1 ↦ 4][x1 ↦ 5] = [x1 ↦ 5]",
      "[x1 ↦ +5, y ↦ ⊤, z -> T, a: NAC]",
      "{(x1, 5), (y, top)}",
      raw`$[x_1 \mapsto 5, y \mapsto \top]$`,
      "[x1 ↦ 5] ⊔ ⊥ = [x1 ↦ 5]",
    ],
    SGN: [
      "x1=+, y=≥0",
      "x1 > 0, y >= 0",
      "x1=+, y=>=0",
      "x1: +, y: 0 or +",
      "{x1 ↦ {+}, y ↦ {0, +}, z ↦ {-, 0, +}}",
      "x1: pos; y: 0+",
      "x1 = {+}, y = {+,0}",
      "(x1, +), (y, non-negative)",
      "(x1, +), (y, 0), (y, +)",
      "x1 ≥ 1 && y ≥ 0",
      "x1 >= 0 and x1 != 0 ∧ y >= 0",
    ],
    INT: [
      "x1=5, y=[0;1]",
      "x1 ∈ [5, 5], y ∈ [0..1], z ∈ (-∞, +∞), a ∈ ]-∞, ∞[",
      "x1: {5}, 0 ≤ y ≤ 1",
      "x1 in [5,5], y in [0,1]",
      "x1 = ]4;6[, y = [0;2[",
      raw`x_1 \in \llbracket 5, 5 \rrbracket, y \in ⟦0,1⟧`,
      "x1 = (4, 6), y >= 0, y < 2",
      raw`x_1 \mapsto [5,5], y \in \{0, \dots, 1\}, z \mapsto [-\infty, \infty]`,
    ],
    REACH: ["reached", "{true}"],
  }).flatMap(([analysis, values]) => values.map((value) => [analysis, value])),
)("%s: %s is right", (analysis, value) => {
  expect(lastCell(analysis, value)).toMatchObject({ status: "right" });
});

test.each([
  ["AE", "a + x1, -y, a + x1 * -y", "a + x1 * -y"],
  ["AE", "x1 + a, -y, (a + x1) * -y", "x1 + a"],
  ["RD", "<a,?>, <x1,1>, <y,3>, <y,4>, <z,9>", "(z,9)"],
  ["CP", "x1 ↦ 5, y ↦ 1", "y=1"],
  ["CP", "x1 = 5, x1 = ⊤", "x1=⊤"],
  ["SGN", "x1 ≥ 0, y ≥ 0", "x1=≥0"],
  ["INT", "x1 = 5, y = [0, 1)", "y=[0,0]"],
  ["INT", "x1 = ⊥, y = ⊥", "⊥"],
])("%s: %s has the extra item %s", (analysis, value, item) => {
  expect(lastCell(analysis, value).extra).toMatchObject([{ item }]);
});

test.each([
  ["LV", "{a, 3+}", "3+"],
  ["LV", "no idea", "no idea"],
  ["LV", "TODO", "TODO"],
  ["LV", raw`{a, \cancel{y}}`, raw`\cancel{y}`],
  ["LV", "{a, y", "{a, y"],
  ["LV", "{a} {y}", "{a} {y}"],
  ["LV", "In(5) ∪ {a}", "In(5) ∪ {a}"],
  ["RD", "{(a,?), (y)}", "(y)"],
  ["RD", "{d3}", "d3"],
  ["AE", "{-y, a +* x1}", "a +* x1"],
  ["AE", "{ay}", "ay"],
  ["CP", "x1 = five", "x1 = five"],
  ["LV", "{a} ∪ {a, y} − {a}", "{a} ∪ {a, y} − {a}"],
  ["SGN", "y=>0", "y=>0"],
  ["SGN", "y = ±", "y = ±"],
  ["INT", "x1 = 5, y = [1, 0]", "y = [1, 0]"],
  ["INT", "y = {0, 2}", "y = {0, 2}"],
])("%s: in %s, what is unreadable is %s", (analysis, value, culprit) => {
  const line = `Out 6: ${value}`;
  const { verdict, unreadable, cells } = gradeOf(`In 1: {}\n${line}`, BRANCHES, analysis);
  expect([verdict, cells.at(-1)]).toMatchObject([
    "unreadable",
    { status: "unreadable", extra: [], missing: [] },
  ]);
  expect(unreadable).toMatchObject([
    { cell: cells.at(-1).name, line: 2, column: line.lastIndexOf(culprit) + 1 },
  ]);
});

test("a table may have a column for each variable", () => {
  const answer = "Constant propagation\nℓ,entry,,exit,\n,x,y,x,y\n1,⊤,⊤,1,⊤\n2,1,⊤,1,2";
  expect(gradeOf(answer, "x := 1; y := x + 1")).toMatchObject({ analysis: "constants", verdict: "right" });
});

test.each([
  ["CP", "x := 1; y := x + 1", 'ℓ,"in (x, y)","out (x, y)"\n1,"(T, T)","(1, T)"\n2,"(1, T)","x=1, y=2"'],
  [
    "CP",
    "x := 1; y := x + 1",
    "| ℓ | in x | in y | out x | out y |\n| 1 | ⊤ | ⊤ | 1 | ⊤ |\n| 2 | 1 | ⊤ | 1 | 2 |",
  ],
  ["INT", "i := 0; i := i + 1", "in(1) = ⊤\nout(1): i in [0,0]\nin(2) = [0,0]\nout(2) = 1"],
  ["INT", "i := 0", "Widening\nin(1) = ⊤\nout(1) = [0,∞]\nNarrowing\nout(1) = [0,0]"],
  ["VAL", "x := 1; y := 2", "In 1: true\nOut 1: x = 1\nIn 2: x = 1\nOut 2: x = 1 && y = 2"],
  ["LV", "x := a; print x + b", "ℓ,in,out\n1,ab,bx\n2,xb,∅"],
  ["LV", "skip; skip; print x", "| ℓ | in | out |\n| 1, 2 | x | x |\n| 3 | x | ∅ |"],
  ["LV", "print in1 + x", "In 1: x, in_1\nOut 1: ∅"],
  ["LV", "x := a", "ℓ,Generated,Killed,in,out\n1,a,x,a,∅"],
  ["RD", "print x", "REACH_in(1) = (x,?)\nREACH_out(1) = (x,?)"],
  ["SLV", "x := y", "LV_in(1) = ∅\nLV_out(1) = ∅"],
])("%s of %s: %j is right", (analysis, source, answer) => {
  const grade = gradeOf(answer, source, analysis);
  expect([showGrade(grade), grade.warnings]).toEqual([expect.stringMatching(/^Right/), []]);
  expect(grade.genAndKill?.total).toBe(answer.includes("Killed") ? 2 : undefined);
});

test.each(["LV", "CP"])("in %s, a label may be a word for a side", (name) => {
  const scope = scopeOf("[x := 1]^entry; [print x]^exit");
  const grader = graderFor(scope, { analyses: catalogue.analyses, usual: catalogue.analysis("LV") });
  const verdictOn = (answer) => grader(answer, () => {}).verdict;
  expect(verdictOn("entry: in = ∅, out = {x}\nexit: in = {x}, out = ∅")).toBe("right");
  return Promise.all(
    ["text", "table", "latex"].flatMap((format) =>
      [undefined, ...STRATEGIES].map(async (strategy) => {
        const own = [
          ...(await showAnalysis(
            catalogue.analysis(name),
            scope,
            { format, strategy, equations: true },
            () => {},
          )),
        ];
        expect([format, strategy, verdictOn(own.join(""))]).toEqual([format, strategy, "right"]);
      }),
    ),
  );
});

test("an answer by another book's rules is told of whilec's", () => {
  expect(showGrade(gradeOf("In 1: ∅", "x := 1", "RD"))).toContain("some books leave such initial values out");
  expect(showGrade(gradeOf("In 1: x = ⊥", "x := 1", "CP"))).toContain("some books start at ⊥");
});

test.each(['{"blocks":[{"label":{"toString":1},"in":[]}]}', '{"blocks":[{"label":1,"in":[[[]]]}]}', '{"a'])(
  "%s is not whilec's JSON",
  (answer) => expect(() => gradeOf(answer, "skip")).toThrow("this is not the JSON"),
);

test("an equation has one value", () => {
  expect(gradeOf("in(1) = y | x\nout(1) = ∅", "print x").cells[0].status).toBe("unreadable");
});

test("a row that does not fit its header is reported, and a macro that uses itself ends", () => {
  const faultsOf = (answer) => gradeOf(answer, "skip; print x + y").unreadable.map(({ line }) => line);
  expect(faultsOf("l in out\n1 x y x y\n2 {x,y} ∅")).toEqual([2]);
  expect(faultsOf("l,in,out\n#DIV/0!,x,y\n2,x y,∅")).toEqual([2]);
  expect(faultsOf(raw`\def\a{\a\a\a\a\a\a\a\a\a\a\a\a}${"\n"}In 1: \a${"\n"}In 2: x y`)).toEqual([2]);
});

test("a word for the empty set is a variable if the program has it", () => {
  const given = (source) => gradeOf("In 1: none\nOut 1: {empty}", source).cells.map((cell) => cell.given);
  expect([given("print none + empty"), given("skip")]).toEqual([
    [["none"], ["empty"]],
    [[], []],
  ]);
});

test("a plugin's items are read by their meaning too", () => {
  const copy = { ...availableExpressions, name: "mine", abbreviation: "ME" };
  const { cells } = gradeOf("ME_out(1) = {(a*b), any thing?}", "x := a * b", copy);
  expect(cells[1].given).toEqual(["a * b", "anything?"]);
});

describe("the analysis", () => {
  test.each([
    ["RD_entry(1) = ∅", "reaching-definitions"],
    ["| ℓ | kill_VB | in |\n| 1 | ∅ | ∅ |", "very-busy-expressions"],
    ["# Exercise 2: Available Expressions\nIn 1: ∅", "available-expressions"],
    ["Strongly live variables\nlive_in(1) = ∅", "strong-liveness"],
    ["Sign analysis, week 3,,\nl,in,out\n1,∅,∅", "signs"],
    ["% intervals\nIn 1: ∅", "intervals"],
    ["# These values took a while\nIn 1: ∅", "liveness"],
    ["# Unlike reaching definitions, this goes backward\nLVIn(1) = ∅", "liveness"],
  ])("of %j is %s", (answer, analysis) => {
    expect(gradeOf(answer, "skip").analysis).toBe(analysis);
  });

  const BOTH = "Live variables\nIn 1: x\nOut 1: ∅\nReaching definitions\nIn 1: (x,?)\nOut 1: (x,?)";

  test("that is asked for is picked from a sheet with several", () => {
    expect(["LV", "RD"].map((name) => gradeOf(BOTH, "print x", name).verdict)).toEqual(["right", "right"]);
    expect(gradeOf(BOTH, "print x").warnings).toMatchObject([
      { message: expect.stringContaining("only liveness"), line: 5 },
    ]);
  });

  test("must be the one that the cells name, and is asked for if none is", () => {
    expect(() => gradeOf("RDIn(1) = ∅", "skip", "LV")).toThrow("is about reaching-definitions, not liveness");
    expect(() => gradeOf("In 1: (x,?)", "print x")).toThrow(
      "name the analysis in a title, or with --analysis",
    );
  });
});

describe("gen and kill", () => {
  const SETS = "in(1) = {a, b}\nout(1) = {b, x}\nin(2) = {b, x}\nout(2) = ∅";

  test("are checked if given, and are no part of the score", () => {
    const grade = gradeOf(`${SETS}\ngen_LV(1) = {a}\nkill(1) = ∅\nkill(2) =`, TWO);
    expect(grade).toMatchObject({
      verdict: "wrong",
      right: 4,
      total: 4,
      firstMistake: "kill(1)",
      genAndKill: { right: 1, total: 2 },
    });
    expect(showGrade(grade)).toContain("x is missing: block 1 (x := a) overwrites it");
  });

  test("explain the cells that follow from them", () => {
    const { cells, firstMistake } = gradeOf(`${SETS.replace("a, b", "b")}\ngen(1) = ∅`, TWO);
    expect([firstMistake, cells[0].status]).toEqual(["gen(1)", "follows"]);
  });

  test("may leave a definition out of its own kill set, but no other", () => {
    const right = (kill) => gradeOf(`kill_RD(1) = ${kill}`, "x := 1; x := 2").genAndKill.right;
    expect(["(x,?), (x,1), (x,2)", "(x,?), (x,2)", "(x,?), (x,1)"].map(right)).toEqual([1, 1, 0]);
  });
});

test("a line that holds no cell is a fault only if a cell is missing", () => {
  expect(gradeOf("In 1: x\nOutt 1: {}", "print x").unreadable).toMatchObject([{ line: 2, column: 1 }]);
  expect(gradeOf("In 1: x\nOut 1: {}\ngem 1: {y}", "print x")).toMatchObject({
    verdict: "right",
    warnings: [{ line: 3 }],
  });
  expect(gradeOf("label,in,out\n1,x,y,∅\n2,x,∅", "skip; print x").unreadable).toMatchObject([{ line: 2 }]);
  expect(gradeOf("In 1: x\nOut 1: {}\nIn 1: y", "print x").unreadable).toMatchObject([
    { cell: "LVIn(1)", line: 3 },
  ]);
  expect(() => gradeOf("Dear teacher", "print x")).toThrow("cannot read this line");
});
