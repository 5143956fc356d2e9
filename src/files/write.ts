import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { WhilecError } from "../error.js";
import { descriptorAt, writeAll } from "./descriptors.js";
import { realPath } from "./paths.js";
import { codeOf, fileError } from "./system-errors.js";

/** Replaces a file in one step, so that a failure leaves the old one whole. Its mode and links stay. */
export function writeFile(path: string, content: Buffer): void {
  try {
    // Opening `/dev/stdout` anew would empty a file that the shell opened for appending.
    const descriptor = descriptorAt(path);
    if (descriptor !== undefined) {
      writeAll(descriptor, content);
      return;
    }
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
