import { statSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { configFilesFrom } from "../../project/find-config.js";
import type { WorkerSettings } from "../questions.js";
import { WorkerPool } from "./worker-pool.js";
import { WorkerProcess } from "./worker-process.js";

/** The `initializationOptions` of a client. */
export interface ClientOptions {
  readonly trusted?: unknown;
  readonly level?: unknown;
}

interface WorkspaceEvents {
  /** The first time that a config is passed over for lack of trust. */
  onConfigIgnored(path: string): void;
  /** What was computed so far may be wrong, and questions that were open have been dropped. */
  onConfigChanged(): void;
}

/** The editor's folders. It decides which config applies to a document, and keeps a pool of workers for each. */
export class Workspace {
  readonly isTrusted: boolean;
  private readonly level: WorkerSettings["level"];
  private readonly pools = new Map<string | undefined, WorkerPool>();
  /** For each folder that has been asked about, the state of its config files then. */
  private readonly stamps = new Map<string, string>();

  constructor(
    private folderUris: readonly string[],
    { trusted, level }: ClientOptions,
    private readonly events: WorkspaceEvents,
  ) {
    this.isTrusted = trusted === true;
    this.level = level === 2 ? 2 : level === 3 || level === 4 ? 3 : 1;
  }

  poolFor(uri: string): WorkerPool {
    const folder = this.configuredFolderOf(uri);
    let pool = this.pools.get(folder);
    if (pool === undefined) {
      pool = new WorkerPool(() => new WorkerProcess({ folder, level: this.level }));
      this.pools.set(folder, pool);
    }
    return pool;
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    this.folderUris = [...this.folderUris.filter((uri) => !removed.includes(uri)), ...added];
    this.reload();
  }

  /** To be called when a script has changed, which may be a config, a plugin, or a module that one of them imports. */
  reloadIfConfigured(): void {
    const isConfigured = (folder: string): boolean =>
      this.pools.has(folder) || configFilesFrom(folder).length > 0;
    if (this.isTrusted && this.folders.some(isConfigured)) this.reload();
  }

  close(): void {
    for (const pool of this.pools.values()) pool.close();
    this.pools.clear();
  }

  /** Node cannot unload a module, so this takes new workers. */
  private reload(): void {
    this.close();
    this.stamps.clear();
    this.events.onConfigChanged();
  }

  private get folders(): string[] {
    return this.folderUris.flatMap((uri) => pathOf(uri) ?? []);
  }

  /** The document's workspace folder, if that has a config that may be run. A document outside them all counts as in the first. */
  private configuredFolderOf(uri: string): string | undefined {
    const [path, { folders }] = [pathOf(uri), this];
    const around = folders.filter((each) => path !== undefined && isWithin(each, path));
    const folder = around.sort((a, b) => a.length - b.length).at(-1) ?? folders.at(0);
    if (folder === undefined) return undefined;

    // Not every editor watches files, so the config itself is looked at each time.
    const files = configFilesFrom(folder);
    const stamp = this.isTrusted
      ? files.map((file) => `${file} ${modificationTimeOf(file)}`).join()
      : files.join();
    const earlier = this.stamps.get(folder);
    this.stamps.set(folder, stamp);
    if (this.isTrusted && earlier !== undefined && stamp !== earlier) this.reload();
    if (!this.isTrusted && files.length > 0 && stamp !== earlier) this.events.onConfigIgnored(files[0]);
    return this.isTrusted && files.length > 0 ? folder : undefined;
  }
}

const modificationTimeOf = (file: string): number | undefined =>
  statSync(file, { throwIfNoEntry: false })?.mtimeMs;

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
