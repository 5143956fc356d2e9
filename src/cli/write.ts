import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { WhilecError } from "../error.js";
import { usageError } from "./command.js";
import { STANDARD } from "./read.js";
import { codeOf, fileError } from "./system-errors.js";
import { stdout } from "./terminal.js";

/** Replaces a file in one step, so that a failure leaves the old one whole. Its mode and links stay. */
export function writeFile(path: string, content: Buffer): void {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must be written to, not replaced.
    if (old && !old.isFile()) {
      writeFileSync(path, content);
      return;
    }
    const target = realPath(path);
    if (old === undefined) mkdirSync(dirname(target), { recursive: true });
    // Renaming over a file needs no right to write it, so that is asked separately.
    else if ((old.mode & 0o222) === 0)
      throw new WhilecError("input", `cannot write ${path}: it is read-only`);
    else accessSync(target, constants.W_OK);
    replace(target, content, old);
  } catch (error) {
    if (codeOf(error) !== "EPIPE") throw fileError(`write ${path}`, error);
  }
}

// The write-file-atomic package is no option: under a limit on file size, it killed the process.
function replace(target: string, content: Buffer, old: Stats | undefined): void {
  const temporary = join(dirname(target), `.whilec-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const descriptor = openSync(temporary, "wx", old ? 0o600 : 0o666);
  try {
    try {
      writeFileSync(descriptor, content);
      if (old) inherit(descriptor, old);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** Gives the new file the old one's owner and mode, and makes it durable before the old one goes. */
function inherit(descriptor: number, { uid, gid, mode }: Stats): void {
  try {
    fchownSync(descriptor, uid, gid);
  } catch {
    // Only the superuser may give a file away.
  }
  fchmodSync(descriptor, mode & 0o7777);
  fsyncSync(descriptor);
}

/** Sends a result where `-o` says. */
export function writeResult(output: string | undefined, pieces: Iterable<string>): void {
  if (output === undefined || output === STANDARD) stdout.writeAll(pieces);
  else writeFile(output, Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece))));
}

/** The path with every symbolic link followed, also where the file does not exist yet. */
export function realPath(path: string, hops = 0): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (codeOf(error) !== "ENOENT" || dirname(absolute) === absolute || hops > 40) return absolute;
    const folder = realPath(dirname(absolute));
    const isDangling = lstatSync(absolute, { throwIfNoEntry: false })?.isSymbolicLink();
    return isDangling
      ? realPath(resolve(folder, readlinkSync(absolute)), hops + 1)
      : join(folder, basename(absolute));
  }
}

export function refuseToOverwrite(
  flag: string,
  output: string | undefined,
  precious: string | undefined,
): void {
  if (output === undefined || precious === undefined || output === STANDARD || precious === STANDARD) return;
  if (realPath(output) === realPath(precious)) throw usageError(`${flag} would overwrite ${precious}`);
}
