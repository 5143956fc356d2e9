import { describe, expect, test } from "vitest";
import { optimize, parse, print, run } from "whilec";
import { filesIn } from "../support/files.js";

describe.each([1, 2, 3])("at level %i", (level) => {
  test.each(filesIn("test/cases/optimize", /^remove-/))("%s loses its 777", (_, source) => {
    expect(source).toContain("777");
    expect(optimize(source, { level, verify: true }).code).not.toContain("777");
  });

  test.each(filesIn("test/cases/optimize", /^keep-/))("%s keeps its 777", (_, source) => {
    expect(optimize(source, { level, verify: true }).code).toContain("777");
  });

  test.each(filesIn("test/cases/optimize", /^fold-/))("%s runs as its comment says", (_, source) => {
    const [, input = "", outcome] = /^\/\/ (?:input (.*): )?(.*)/.exec(source);
    const result = run(parse(optimize(source, { level }).code), { input: input.match(/\d+/g)?.map(BigInt) });
    expect(result.status === "fault" ? "fault" : `prints ${result.output.join(", ")}`).toBe(outcome);
  });

  test.each(filesIn("test/cases/dialects"))("%s ends with r = 120", (name, source) => {
    const { code, warnings } = optimize(source, { level });
    expect([source, code].map((text) => run(parse(text)).state.r)).toEqual([120n, 120n]);
    expect(warnings).toHaveLength(["indented-body.while", "bare-one-line.while"].includes(name) ? 1 : 0);
    expect(optimize(code, { level })).toMatchObject({ code, warnings: [] });
  });
});

test.each(filesIn("examples"))("the example %s is formatted and has dead code", (_, source) => {
  expect(print(parse(source, { extensions: "all" }))).toBe(source);
  expect(optimize(source, { level: 3, verify: true, extensions: "all" })).toMatchObject({
    changed: true,
    warnings: [],
  });
});
