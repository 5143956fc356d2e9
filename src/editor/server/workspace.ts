import { statSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { configFilesFrom } from "../../project/find-config.js";
import type { Question, QuestionReply, Questions, WorkerSettings } from "../questions.js";
import { WorkerPool } from "./worker-pool.js";
import { WorkerProcess } from "./worker-process.js";

/** Texts of more characters than this, about 3,000 statements, have workers of their own, so that the others never wait for them. */
const LARGE_TEXT = 100_000;
const MINUTE_MS = 60_000;

/** The `initializationOptions` of a client. */
export interface ClientOptions {
  readonly trusted?: unknown;
  readonly level?: unknown;
}

/**
 * The editor's folders, their configs, and the workers for each. The folders are those that the client named when it
 * said whether it trusts them: one that it adds later would have had no such word.
 */
export class Workspace {
  readonly isTrusted: boolean;
  private readonly level: WorkerSettings["level"];
  private readonly folders: readonly string[];
  private readonly pools = new Map<string, WorkerPool>();
  /** For each folder, its config files and their times, as of the last `checkConfigs`. Empty if it has none to load. */
  private stamps: readonly string[];

  constructor(folderUris: readonly string[], { trusted, level }: ClientOptions) {
    this.isTrusted = trusted === true;
    this.level = level === 2 || level === 3 ? level : 1;
    this.folders = folderUris.flatMap((uri) => pathOf(uri) ?? []);
    this.stamps = this.readStamps();
  }

  /** Those that are passed over for lack of trust. */
  get ignoredConfigs(): string[] {
    return this.isTrusted ? [] : [...new Set(this.folders.flatMap(configFilesFrom))];
  }

  /** Asks a worker that has the document's config. Gives undefined if `signal` aborts, or the workers are stopped. */
  ask<Name extends keyof Questions>(
    uri: string,
    question: Question<Name>,
    signal: AbortSignal,
  ): Promise<QuestionReply<Name> | undefined> {
    const settings = { folder: this.configuredFolderOf(uri), level: this.level };
    const isLarge = question.text.length > LARGE_TEXT;
    const key = JSON.stringify([settings, isLarge]);
    const pool =
      this.pools.get(key) ??
      new WorkerPool(() => new WorkerProcess(settings), (isLarge ? 1 : 30) * MINUTE_MS);
    this.pools.set(key, pool);
    return pool.ask(question, signal);
  }

  /**
   * Returns whether a config may have changed, and if so stops the workers, since Node cannot unload a module. Any
   * script may be a plugin, or something that one imports.
   */
  checkConfigs({ hasScriptChanged = false } = {}): boolean {
    const stamps = this.readStamps();
    const mayHaveChanged = stamps.some(
      (stamp, at) => stamp !== this.stamps[at] || (hasScriptChanged && stamp !== ""),
    );
    this.stamps = stamps;
    if (mayHaveChanged) this.stopWorkers();
    return mayHaveChanged;
  }

  stopWorkers(): void {
    for (const pool of this.pools.values()) pool.close();
    this.pools.clear();
  }

  private readStamps(): string[] {
    const stampOf = (file: string): string => `${file} ${statSync(file, { throwIfNoEntry: false })?.mtimeMs}`;
    return this.folders.map((folder) => (this.isTrusted ? configFilesFrom(folder).map(stampOf).join() : ""));
  }

  /** The innermost folder around a document, or else the first, if that has a config to load. */
  private configuredFolderOf(uri: string): string | undefined {
    const path = pathOf(uri);
    const around = this.folders.filter((folder) => path !== undefined && isWithin(folder, path));
    const folder = around.sort((a, b) => a.length - b.length).at(-1) ?? this.folders[0];
    return this.stamps[this.folders.indexOf(folder)] ? folder : undefined;
  }
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Undefined for what is not on this machine's disk, such as a document that was never saved. */
function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}
