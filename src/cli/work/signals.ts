const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Does the steps in turn, and lets Ctrl-C end the process only between two of them. So a file that is being
 * replaced leaves no temporary file behind.
 */
export async function runStepsWhole(steps: readonly (() => Promise<void>)[]): Promise<void> {
  const restore = (): void => {
    for (const signal of SIGNALS) process.off(signal, end);
  };
  const end = (signal: NodeJS.Signals): void => {
    restore();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, end);
  try {
    for (const step of steps) {
      await step();
      // A listener is called only when the event loop turns.
      await new Promise(setImmediate);
    }
  } finally {
    restore();
  }
}
