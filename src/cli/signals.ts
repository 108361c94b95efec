import { constants } from "node:os";

/** Windows never sends SIGTERM. It sends SIGBREAK for Ctrl+Break, and SIGHUP when the console's window is closed. */
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;

/** The first request to stop. A second ends the process at once. */
export function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    const stop = (signal: NodeJS.Signals) => {
      for (const name of STOP_SIGNALS) process.off(name, stop);
      resolve(signal);
    };
    for (const name of STOP_SIGNALS) process.on(name, stop);
  });
}

/** A process that a signal ends runs no `exit` listener, and so would leave its draft of a file behind. */
export function exitOnStop(): void {
  void stopSignal().then((signal) => process.exit(128 + constants.signals[signal]));
}
