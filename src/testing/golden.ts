import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, test } from "vitest";
import { isWhilecError } from "../error.js";
import { decode } from "../files/encoding.js";
import { type OptimizeOptions, optimizeWith } from "../optimize.js";
import { Catalogue } from "../pipeline/catalogue.js";
import { ExtensionGate } from "../pipeline/extension-gate.js";
import { UNFINISHED } from "../prove/dead-code/pass.js";
import { PASSES_UP_TO_LEVEL_4 } from "../prove/levels.js";
import { proverWithin } from "../prove/prover.js";
import type { Program } from "../syntax/ast.js";
import { parse, withPlainLineEnds } from "../syntax/parse/parse.js";
import { variablesOf } from "../syntax/scope.js";
import { declaredNames } from "../syntax/sugar/scopes.js";

const INPUT = ".while";
const EXPECTED = ".expected.while";

interface GoldenOptions extends Omit<OptimizeOptions, "verify"> {
  /** How the inputs are encoded, if they have no byte-order mark. */
  readonly encoding?: string | undefined;
  /** Each change must also be proved right. */
  readonly prove?: boolean | undefined;
  /** The seconds that the proofs for one program may take. Default 30. */
  readonly timeout?: number | undefined;
}

/**
 * Makes a test of each `NAME.while` in a folder: its result must behave as it does, must not change when
 * optimized again, and must equal `NAME.expected.while`, which `vitest -u` writes.
 */
export function goldenTests(folder: string | URL, given: GoldenOptions = {}): void {
  const options = { ...given, extensions: given.extensions ?? "all" };
  const root = resolve(typeof folder === "string" ? folder : fileURLToPath(folder));
  const files = existsSync(root) ? readdirSync(root, { recursive: true, encoding: "utf8" }).sort() : [];
  const inputs = files.filter((name) => name.endsWith(INPUT) && !name.endsWith(EXPECTED));
  const goldenOf = (input: string): string => input.slice(0, -INPUT.length) + EXPECTED;
  const failing = (name: string, message: string): void =>
    test(name, () => {
      throw new Error(message);
    });

  describe(basename(root), () => {
    if (inputs.length === 0) failing("has programs", `there is no ${INPUT} file in ${root}`);
    const wanted = new Set(inputs.map(goldenOf));
    for (const golden of files.filter((name) => name.endsWith(EXPECTED) && !wanted.has(name))) {
      failing(golden, `${join(root, golden)} has no input beside it: restore the input or delete this file`);
    }
    for (const input of inputs) {
      test(input, { timeout: 60_000 + 4000 * (options.timeout ?? 30) }, async ({ expect }) => {
        const path = join(root, input);
        const { text, doubt } = await decode(readFileSync(path), options.encoding);
        if (doubt) console.warn(`${path}: ${doubt.message.replace("--encoding", "the option encoding:")}`);
        const prove = options.prove ? proverWithin(options.timeout) : undefined;
        // The checks come first, so that `vitest -u` never records a wrong result.
        const extras = { builtInPasses: PASSES_UP_TO_LEVEL_4, timeout: options.timeout };
        const { code, liveOut, warnings } = located(path, () =>
          optimizeWith({ ...extras, prove }, text, { ...options, verify: true }),
        );
        // A result that depends on the speed of the machine must not become a golden file.
        const late = warnings.find(({ message }) => message.includes(UNFINISHED));
        if (late) throw new Error(`${path}:${late.line}:${late.column}: ${late.message}`);
        // Neither a pass that was skipped nor one that has a single turn can have come to its fixed point.
        const source = parse(text, options);
        const gate = new ExtensionGate(source, undefined, ({ message }) =>
          console.warn(`${path}: ${message}`),
        );
        const passes = new Catalogue(PASSES_UP_TO_LEVEL_4, options.plugins)
          .pipeline(options)
          .filter((pass) => gate.partsFor(pass, source).length > 0 && !pass.once);
        const again = optimizeWith(extras, code, {
          ...options,
          passes,
          liveOut: stillPresent(parse(code, options), liveOut),
        });
        expect(again.code, "optimizing the result again changed it").toBe(code);
        const golden = join(root, goldenOf(input));
        if (!(await matchesGolden(golden, code, options.encoding)))
          await expect(code).toMatchFileSnapshot(golden);
      });
    }
  });
}

/** Editors and git change line ends and encodings, which are no part of a result. */
async function matchesGolden(golden: string, code: string, encoding: string | undefined): Promise<boolean> {
  if (!existsSync(golden)) return false;
  const bytes = readFileSync(golden);
  const plain = (text: string): string => withPlainLineEnds(text).replace(/\n$/, "");
  const readings = await Promise.allSettled([decode(bytes), decode(bytes, encoding)]);
  return readings.some((read) => read.status === "fulfilled" && plain(read.value.text) === plain(code));
}

/** The second run has the same results as the first, but may only name those that are still there. */
function stillPresent(result: Program, liveOut: readonly string[]): readonly string[] {
  const present = new Set([...variablesOf(result), ...declaredNames(result)]);
  return liveOut.filter((name) => present.has(name));
}

function located<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!isWhilecError(error)) throw error;
    const place = error.line === undefined ? path : `${path}:${error.line}:${error.column}`;
    error.message = `${place}: ${error.message.replace("whilec run program.while", () => `whilec run ${path}`)}`;
    throw error;
  }
}
