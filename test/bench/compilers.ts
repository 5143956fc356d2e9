import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { markersIn, markersInBody } from "../support/markers.js";
import { asC, asWholeC } from "./c-source.js";

// What gcc and clang keep of a marker program.

const compile = (compiler, flags, input, language = "c") =>
  execFileSync(compiler, [...flags, "-w", "-S", "-x", language, "-o", "-", "-"], { input, encoding: "utf8" });

const markersNamedIn = (assembly) => assembly.match(/\bm\d+\b/g) ?? [];

export const keptBy = (compiler, level) => (program) =>
  markersNamedIn(compile(compiler, [level], asC(program)));

const WHOLE_PROGRAM = {
  gcc: (source) => compile("gcc", ["-O2", "-fwhole-program"], source),
  // clang 14 makes no use of `leaf`, and C cannot spell the attribute that it does use. So that is added to its IR.
  clang(source) {
    const ir = compile("clang", ["-O3", "-emit-llvm", "-Xclang", "-disable-llvm-passes"], source);
    return compile(
      "clang",
      ["-O3"],
      ir.replace(/^declare [^@]*@(?:m\d+|input|output)\([^)]*\)/gm, "$& inaccessiblememonly"),
      "ir",
    );
  },
};

export const keptInWholeProgramBy = (compiler, options) => (program) => {
  const assembly = WHOLE_PROGRAM[compiler](asWholeC(program, options));
  if (!options.mayInline) assertNothingInlined(assembly, program);
  return markersNamedIn(assembly);
};

/** Each marker must still be in its own function, or in a specialized copy such as `f1.constprop.0`. */
function assertNothingInlined(assembly, { body, procedures }) {
  const bodies = new Map([["main", body], ...procedures.map((each) => [each.name, each.body])]);
  for (const code of assembly.split(/^(?=(?:main|f\d)[\w.]*:)/m).slice(1)) {
    const [name] = code.match(/^\w+/);
    const own = markersInBody(bodies.get(name));
    for (const marker of markersNamedIn(code))
      assert(own.includes(marker), `${marker} was inlined into ${name}`);
  }
}

const folder = mkdtempSync(join(tmpdir(), "whilec-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** Runs the C on the input of each of the `runs`, and expects its output. Returns how many had no overflow. */
export function compareRunsInC(program, runs) {
  const externals = [
    "#include <stdio.h>",
    'long input(void) { long value; scanf("%ld", &value); return value; }',
    'void output(long value) { printf("%ld\\n", value); }',
    ...markersIn(program).map((marker) => `void ${marker}(void) { puts("${marker}"); }`),
  ];
  const binary = join(folder, "program");
  const trapping = ["-fsanitize=signed-integer-overflow", "-fsanitize-undefined-trap-on-error"];
  const source = asWholeC(program, { mayInline: true }) + externals.join("\n");
  execFileSync("gcc", [...trapping, "-w", "-x", "c", "-o", binary, "-"], { input: source });
  return runs.filter(({ input, output }) => {
    const { signal, stdout } = spawnSync(binary, {
      input: input.join(" "),
      encoding: "utf8",
      timeout: 10_000,
    });
    if (signal === "SIGILL" || signal === "SIGTRAP") return false;
    assert.deepEqual(stdout.trimEnd().split("\n"), output, `the C means something else:\n${source}`);
    return true;
  }).length;
}
