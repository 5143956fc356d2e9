import { describe, expect, test } from "vitest";
import { STRATEGIES } from "../../src/dataflow/steps.js";
import { showGrade } from "../../src/grading/feedback.js";
import { showAnalysis } from "../../src/report/analysis/show-analysis.js";
import { catalogue, gradeOf, scopeOf } from "../support/grading.js";

const LOOP = "x := 1; while y > 0 do y := y - x; print 0";

const graded = (answer, source = LOOP, name = "liveness") => gradeOf(answer, source, name);
const statuses = ({ cells }) => cells.map(({ status }) => status[0]).join("");

const SOURCES = {
  "oddly named": `none := empty; top := in1 + out; Φ := top; łx := x₁ * x_1 - gen; use := top; bot := ø; T := nothing;
    print "a # b // c & d | e \\\\ \\" { ( $ % ** LVIn(1) = {"; print none + Φ + łx + use + bot + T`,
  core: 'n_1 := a * (b + 1); α := -2; while n_1 > 0 do { if n_1 % 2 = 0 then α := a * (b + 1); n_1 := n_1 - 1 }; print "a, |b"',
  extended: `b := true; k := rand(1, 6); x := out[1]; out[k] := a[a[i + 1]] * 2; y := ?; c := x < y or b;
    repeat { if nondet then break; out[k] += 1; if c then halt } until a[i] > x + y; print out[1]`,
};

describe.each(
  catalogue.analyses.flatMap((analysis) =>
    Object.keys(SOURCES).map((kind) => [analysis.name, kind, analysis]),
  ),
)("%s of the %s program", (_, kind, analysis) => {
  const source = SOURCES[kind];
  test.each(["text", "table", "latex", "json"])("in whilec's own %s is right", async (format) => {
    for (const strategy of [undefined, ...STRATEGIES]) {
      const options = { format, equations: strategy === "kleene", strategy };
      const answer = [...(await showAnalysis(analysis, scopeOf(source), options, () => {}))].join("");
      const grade = gradeOf(answer, source);
      expect([grade.analysis, showGrade(grade), grade.warnings]).toEqual([
        analysis.name,
        expect.stringMatching(/^Right/),
        [],
      ]);
    }
  });
});

test.each([
  "LV_entry(1) = {y}\nlv_exit(1) = {y, x}\nLVin(2)={x,y}\nLVout(2)={x,y}\nIn 3: x, y\nOUT 3: x y\nLVIn4 = ∅\nLVOut4 = {}",
  "# mine\r\nout(4) = {}; in(4) = empty\r\nin[3] = {x,y}, out[3] = {x,y}\r\nLV∘(2) = {x,y}\r\nLV•(2) = {x,y}\r\nentry 1 = y\r\nexit 1 = x,y",
  "| ℓ | Exit | Entry |\n|---|---|---|\n| 1 | x, y | y |\n| 2 | {x,y} | {x,y} |\n| 3 | `x, y` | x, y |\n| 4 | ∅ | - |",
  'label,in,out\n1,y,"x, y"\n2,{x, y},{x,y}\n3,x y,x y\n4,{},{}',
  "Label;Block;LV_entry(l);LV_exit(l)\n1;x := 1;y;x,y\n2;y > 0;x,y;x,y\n3;y := y - x;x,y;x,y\n4;print 0;∅;∅",
])("reads %j", (answer) => {
  expect(statuses(graded(answer))).toBe("rrrrrrrr");
});

test("tells the first mistake from what follows, with the path to the read", () => {
  const result = graded("In 1: y\nOut 1: y\nIn 2: y\nOut 2: y\nIn 3: y\nOut 3: y\nIn 4: ∅\nOut 4:");
  expect([statuses(result), result.firstMistake]).toEqual(["rfffwfrm", "LVIn(3)"]);
  expect(showGrade(result)).toContain(
    "x is missing: block 3 (y := y - x) reads it, and nothing writes it first on the path 1 → 2 → 3",
  );
  expect(showGrade(result)).toContain("Missing: LVOut(4)");
  expect(showGrade(graded("In 1: x, y"))).toContain(
    "x is extra: no path from here reads x before block 1 writes it",
  );
});

test("reads cells and truth values, and explains that an array is live as a whole", () => {
  const source = "b := true; x := a[i]";
  expect(
    statuses(graded("In 1: {}\nOut 1: b ↦ tt\nIn 2: b = True\nOut 2: [b=true]", source, "constants")),
  ).toBe("rrrr");
  expect(
    statuses(graded("In 1: {}\nOut 1: b=false\nIn 2: b=false\nOut 2: b=false", source, "constants")),
  ).toBe("rwff");
  expect(statuses(graded("In 1: {}\nOut 1: {}\nIn 2: {}\nOut 2: a[ i ]", source, "AE"))).toBe("rrrr");
  expect(showGrade(graded("In 2: a[i], i", source))).toContain(
    "a[i] is extra: liveness is about whole arrays, such as a,",
  );
});

test("recognizes a solution that is not the least", () => {
  const loop = "while y > 0 do skip";
  expect(graded("In 1: y, z\nOut 1: y, z\nIn 2: y, z\nOut 2: y, z", loop).verdict).toBe("not-least");
  const available = "x := a + b; while y > 0 do skip";
  expect(
    graded("In 1: {}\nOut 1: a+b\nIn 2: {}\nOut 2: {}\nIn 3: {}\nOut 3: {}", available, "AE").verdict,
  ).toBe("not-least");
});

test("follows a mistake through values, and gives reasons for any analysis", () => {
  const source = "x := 1; y := x + 1";
  expect(statuses(graded("In 1: {}\nOut 1: x=2\nIn 2: x ↦ 2\nOut 2: x=2, y=3", source, "constants"))).toBe(
    "rwff",
  );
  expect(
    statuses(graded("Out 1: x=[1,inf]\nIn 2: x=[1,+∞]\nOut 2: x=[1,∞], y=[1,∞]", source, "intervals")),
  ).toBe("mwfw");
  expect(showGrade(graded("Out 1: (x,?), (y,?)", source, "RD"))).toMatch(
    /\(x,1\) is missing: block 1 \(x := 1\) generates it\n.*\(x,\?\) is extra: .* kills it/,
  );
});

// In quadratic time these would take an hour.
test.each([
  ["LVIn(1) = {y@y}", ","],
  ["LVIn(1) = y@y", " "],
  ["LVIn@(1@) = y", " "],
  ["Label\tIn\tOut\n1\ty\ty@", "\t"],
  ["Label|In|Out\n1|y@y|y", ";"],
])("%j is read with a million of %j for @", (answer, mark) => {
  expect(statuses(graded(answer.replaceAll("@", mark.repeat(1e6))))[0]).toBe("r");
});
