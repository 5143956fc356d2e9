import { lstatSync, readlinkSync, writeSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { realPath } from "./paths.js";
import { codeOf } from "./system-errors.js";

/** Repeats a read or a write while a non-blocking descriptor is not ready. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) done += whenReady(() => writeSync(descriptor, bytes, done));
}

/** The open descriptor that a path such as `/dev/stdout` or `/dev/fd/3` stands for, through any links. */
export function descriptorAt(path: string, hops = 0): number | undefined {
  const name = join(realPath(dirname(path)), basename(path));
  const number = new RegExp(`^/(?:dev|proc/${process.pid})/fd/([1-9]\\d*)$`).exec(name)?.[1];
  if (number !== undefined) return Number(number);
  if (hops > 40 || !lstatSync(name, { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
  return descriptorAt(resolve(dirname(name), readlinkSync(name)), hops + 1);
}
