// Ends processes and removes temporary folders when this process exits or gets a signal, where no
// `finally` runs. Nothing listens for signals while there is nothing to clean up.
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

const pending = new Set<() => void>();

/** The function that is returned runs `cleanUp` now instead. Either way it runs once. */
export function cleanUpAtExit(cleanUp: () => void): () => void {
  const run = (): void => {
    if (!pending.delete(run)) return;
    cleanUp();
    if (pending.size > 0) return;
    process.off("exit", runAll);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  if (pending.size === 0) {
    process.on("exit", runAll);
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  }
  pending.add(run);
  return run;
}

/** Latest first: a process ends before the folder in which it works is removed. */
function runAll(): void {
  for (const run of [...pending].reverse()) run();
}

/** Listening has turned off the signal's default action, which is due unless the program has its own. */
function onSignal(signal: NodeJS.Signals): void {
  runAll();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}
