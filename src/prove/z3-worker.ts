// Runs in a worker thread, which can be stopped at once when time is up. Z3 itself heeds no limit on time.
import { type MessagePort, workerData } from "node:worker_threads";
import { messageOf } from "../error.js";

export interface Z3Channel {
  readonly port: MessagePort;
  /** 0 while Z3 is loading or working, and 1 once it waits for a script. */
  readonly signal: Int32Array;
}

/** `hasGivenUp`: Z3 met a case that it cannot handle, and exited. That says nothing about other scripts. */
export type Z3Reply = string | { readonly failure: string; readonly hasGivenUp: boolean };

const { port, signal } = workerData as Z3Channel;

/** The part of z3-solver that is used. It is an optional dependency, so its own types may be missing. */
interface Z3 {
  readonly em: {
    _Z3_mk_config(): number;
    _Z3_del_config(config: number): void;
    _Z3_mk_context(config: number): number;
    _set_noop_error_handler(context: number): void;
    _Z3_del_context(context: number): void;
    _malloc(size: number): number;
    _free(pointer: number): void;
    readonly HEAPU8: Uint8Array;
    ccall(name: string, result: "string", types: readonly "number"[], values: readonly number[]): string;
  };
}

async function load(): Promise<Z3> {
  return require("z3-solver").init({ print() {}, printErr() {} });
}

/** Each script gets a context of its own, so that no answer depends on earlier ones. */
function evaluate({ em }: Z3, script: string): string {
  const config = em._Z3_mk_config();
  const context = em._Z3_mk_context(config);
  em._set_noop_error_handler(context);
  // The package's own asynchronous call mixes up replies, and a string argument would go on the small stack.
  const bytes = Buffer.from(`${script}\0`);
  const pointer = em._malloc(bytes.length);
  em.HEAPU8.set(bytes, pointer);
  const reply = em.ccall("Z3_eval_smtlib2_string", "string", ["number", "number"], [context, pointer]);
  em._free(pointer);
  em._Z3_del_context(context);
  em._Z3_del_config(config);
  return reply;
}

function signalReady(): void {
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
}

const loading = load();
loading.then(signalReady, signalReady);
port.on("message", async (script: string) => {
  const reply: Z3Reply = await loading
    .then((z3) => evaluate(z3, script))
    .catch((error) => ({
      failure: `Z3 failed: ${messageOf(error)}`,
      hasGivenUp: error?.name === "ExitStatus",
    }));
  port.postMessage(reply);
  signalReady();
});
