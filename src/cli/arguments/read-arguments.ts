import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cac } from "cac";
import { usageError } from "../../error.js";
import { didYouMean } from "../../wording.js";
import { stdout } from "../terminal/streams.js";
import type { Command, ExitCode, Flag } from "./command.js";

// cac turns `007` into 7, loses a lone `-`, refuses a value that starts with `-` and lets a hyphenated
// switch swallow the next word. So it sees every value behind this character, which no argument can
// hold, every value joined to its flag as `--name=value`, and all files before the first flag.
const VALUE_PREFIX = "\0";

const HELP = ["-h", "--help"];
const VERSION = ["-v", "--version"];

const nameOf = (command: Command): string => command.syntax.split(" ")[0];
const spellingsOf = (flag: Flag): string[] => flag.syntax.match(/(?<=^|\s)--?[\w-]+/g) ?? [];

/** Works out what the command line asks for, and returns the function that does it. */
export function readArguments(
  commands: readonly Command[],
  argv: readonly string[],
): () => Promise<ExitCode> {
  const [first, ...rest] = argv;
  if (VERSION.includes(first)) return printVersion;
  if (first === undefined) {
    throw usageError(`a command is missing: ${commands.map(nameOf).join(", ")}. "whilec --help" says more`);
  }
  const wantsHelp = HELP.includes(first) || first === "help";
  if (wantsHelp && rest.length === 0) return () => printHelp(commands);
  const command = findCommand(commands, wantsHelp ? rest[0] : first);
  const beforeFiles = rest.includes("--") ? rest.slice(0, rest.indexOf("--")) : rest;
  if (wantsHelp || beforeFiles.some((word) => HELP.includes(word))) {
    return () => printHelp(commands, command);
  }

  const cli = cac("whilec");
  register(cli, command);
  const { args, options } = cli.parse(["", "", first, ...wordsForCac(command, rest)], { run: false });
  const withoutPrefix = (values: unknown): string[] => [values].flat().map((value) => `${value}`.slice(1));
  const files = withoutPrefix(args);
  const most = command.syntax.includes("...") ? files.length : (command.syntax.match(/[[<]/g) ?? []).length;
  if (files.length > most) {
    throw usageError(
      `"${first}" takes ${["no file", "one file", "two files"][most]}, but also got "${files[most]}"`,
    );
  }
  if (files.includes("")) throw usageError("a file's name is empty");
  const values = Object.entries(command.flags)
    .filter(([key]) => options[key] !== undefined)
    .map(([key, flag]) => [key, flag.read(withoutPrefix(options[key]), spellingsOf(flag)[0])]);
  return () => command.run(files, Object.fromEntries(values));
}

function findCommand(commands: readonly Command[], name: string): Command {
  const command = commands.find((candidate) => nameOf(candidate) === name);
  if (command) return command;
  if (name.startsWith("-")) {
    throw usageError(`the command comes before "${name}", as in: whilec optimize ${name}`);
  }
  const hint = /[./\\]/.test(name)
    ? ` Did you mean "whilec optimize ${name}"?`
    : didYouMean(name, commands.map(nameOf));
  throw usageError(`there is no command "${name}".${hint}`);
}

function register(cli: ReturnType<typeof cac>, { syntax, description, flags, examples }: Command): void {
  const entry = cli.command(syntax, description).ignoreOptionDefaultValue();
  for (const flag of Object.values(flags)) entry.option(flag.syntax, flag.description);
  for (const example of examples) entry.example(`  $ ${example}`);
}

function wordsForCac(command: Command, words: readonly string[]): string[] {
  const flags = new Map(
    Object.entries(command.flags).flatMap(([key, flag]) =>
      spellingsOf(flag).map((name) => [name, { key, flag }]),
    ),
  );
  const files: string[] = [];
  let options: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (word === "--") {
      files.push(...words.slice(at + 1));
      break;
    }
    if (word === "-" || !word.startsWith("-")) {
      files.push(word);
      continue;
    }
    const [, name, attached] = (/^(--[^=]*)(?:=(.*))?$/s.exec(word) ??
      /^(-.)(?:=?(.+))?$/s.exec(word)) as string[];
    const known = flags.get(name);
    // `-out-dir` is a mistyped `--out-dir`, not `-o ut-dir`.
    if (known === undefined || flags.has(`-${word}`)) {
      const typed = word.split("=")[0];
      throw usageError(
        `"${nameOf(command)}" has no option "${typed}".${didYouMean(typed, [...flags.keys(), "--help"])}`,
      );
    }
    const takesValue = known.flag.syntax.includes("<");
    if (!takesValue && attached !== undefined) throw usageError(`${name} takes no value`);
    if (takesValue && attached === undefined && (at + 1 === words.length || flags.has(words[at + 1]))) {
      throw usageError(`${name} needs a value: ${known.flag.syntax}`);
    }
    // Of `--verify` and `--no-verify`, the last counts.
    const opposite = flags.get(name.startsWith("--no-") ? `--${name.slice(5)}` : `--no-${name.slice(2)}`);
    if (!takesValue && opposite) options = options.filter((option) => option !== `--${opposite.key}`);
    options.push(takesValue ? `--${known.key}=${VALUE_PREFIX}${attached ?? words[++at]}` : `--${known.key}`);
  }
  return [...files.map((file) => VALUE_PREFIX + file), ...options];
}

async function printVersion(): Promise<ExitCode> {
  const { version } = JSON.parse(readFileSync(join(import.meta.dirname, "../package.json"), "utf8"));
  stdout.write(`whilec ${version}\n`);
  return 0;
}

async function printHelp(commands: readonly Command[], topic?: Command): Promise<ExitCode> {
  const cli = cac("whilec");
  for (const command of commands) {
    register(cli, command);
    cli.example(`  $ ${command.examples[0]}`);
  }
  if (topic === undefined) cli.option(VERSION.join(", "), "Display the version");
  cli.help(([, ...sections]) => [
    {
      body:
        topic?.description ??
        "whilec optimizes, analyzes, runs and formats While programs, and proves them equivalent.",
    },
    // cac gives `--no-config` a default, which reads as if it were on.
    ...sections.map(({ title, body }) => ({ title, body: body.replace(/ +(\(default: true\))?$/gm, "") })),
  ]);
  cli.parse(["", "", ...(topic ? [nameOf(topic)] : []), "--help"], { run: false });
  return 0;
}
