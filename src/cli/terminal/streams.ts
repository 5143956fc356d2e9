import { fstatSync, statSync } from "node:fs";
import { writeAll } from "../../files/descriptors.js";
import { codeOf, fileError } from "../../files/system-errors.js";
import { COLOURS, type Palette, PLAIN } from "../../report/palette.js";

const BUFFER = 64 * 1024;
const PROGRESS_WIDTH = 40;

export function isTerminal(descriptor: number): boolean {
  try {
    // `node:tty` is slow to load, and a pipe, a file or the null device can do without it.
    const stats = fstatSync(descriptor);
    const mayBe =
      stats.isCharacterDevice() && stats.rdev !== statSync("/dev/null", { throwIfNoEntry: false })?.rdev;
    return mayBe && require("node:tty").isatty(descriptor);
  } catch {
    return false;
  }
}

/** What was written to either stream, in order. */
export type Recording = { readonly descriptor: 1 | 2; readonly chunk: string | Uint8Array }[];

let recording: Recording | undefined;

/** A synchronous stream: a slow reader holds whilec back, and a failed write is an error at once. */
class Stream {
  /** The reader has gone, as `head` does. What is written then is dropped without a word. */
  isClosed = false;
  readonly isTerminal: boolean;
  readonly palette: Palette;
  private pending = "";

  constructor(protected readonly descriptor: 1 | 2) {
    this.isTerminal = isTerminal(descriptor);
    this.palette = this.isTerminal && !process.env.NO_COLOR && process.env.TERM !== "dumb" ? COLOURS : PLAIN;
  }

  write(text: string): void {
    this.pending += text;
    if (recording || this.isTerminal || this.pending.length >= BUFFER) this.flush();
  }

  writeAll(pieces: Iterable<string>): void {
    for (const piece of pieces) {
      if (this.isClosed) return;
      this.write(piece);
    }
  }

  flush(): void {
    const text = this.pending;
    this.pending = "";
    if (text === "" || this.isClosed) return;
    if (recording) return void recording.push({ descriptor: this.descriptor, chunk: text });
    // The Windows console takes UTF-16, which only Node's own stream provides.
    if (this.isTerminal && process.platform === "win32") {
      (this.descriptor === 1 ? process.stdout : process.stderr).write(text);
      return;
    }
    this.writeBytes(Buffer.from(text));
  }

  writeBytes(bytes: Uint8Array): void {
    this.flush();
    if (recording) return void recording.push({ descriptor: this.descriptor, chunk: new Uint8Array(bytes) });
    try {
      if (!this.isClosed) writeAll(this.descriptor, bytes);
    } catch (error) {
      this.isClosed = true;
      const isPipe = ["EPIPE", "ECONNRESET", "EOF"].includes(codeOf(error));
      if (!isPipe && this.descriptor === 1) throw fileError("write to standard output", error);
    }
  }
}

/** Standard error. It can show a progress line at the bottom, which each message erases. */
class ErrorStream extends Stream {
  /** The length of the progress line that is showing. */
  private shown = 0;

  line(text: string): void {
    this.progress("");
    stdout.flush();
    this.write(`${text}\n`);
    this.flush();
  }

  /** A line that wrapped could not be erased, so a long text loses its start. */
  progress(text: string): void {
    if (!this.isTerminal || recording || (text === "" && this.shown === 0)) return;
    const line = text.length > PROGRESS_WIDTH ? `…${text.slice(1 - PROGRESS_WIDTH)}` : text;
    this.write(`\r${line.padEnd(this.shown)}\r`);
    this.shown = line.length;
  }
}

export const stdout = new Stream(1);
export const stderr = new ErrorStream(2);

/** For a worker thread: all output but the progress line is kept for `takeRecording`. If the thread dies, it shows what is left. */
export function recordStreams(): void {
  recording = [];
  process.on("exit", () => {
    const left = takeRecording();
    recording = undefined;
    replay(left);
  });
}

/** What was written since the last call. */
export const takeRecording = (): Recording => recording?.splice(0) ?? [];

export function replay(recorded: Recording): void {
  for (const { descriptor, chunk } of recorded) {
    const stream = descriptor === 1 ? stdout : stderr;
    stderr.progress("");
    if (typeof chunk === "string") stream.write(chunk);
    else stream.writeBytes(chunk);
    stream.flush();
  }
}

let isShared = false;

/** Whether the user's code has run, and so may have work of its own pending. */
export const areStreamsShared = (): boolean => isShared;

/** Sends what the user's code logs through these streams: Node's own would queue it, out of order. */
export function shareStreams(): void {
  isShared = true;
  if (process.platform === "win32" && !recording) return;
  for (const [own, theirs] of [
    [stdout, process.stdout],
    [stderr, process.stderr],
  ] as const) {
    theirs.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      const encoding = typeof rest[0] === "string" ? (rest[0] as BufferEncoding) : undefined;
      stderr.progress("");
      own.writeBytes(typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk);
      const done = rest.at(-1);
      if (typeof done === "function") process.nextTick(done);
      return true;
    };
  }
}
