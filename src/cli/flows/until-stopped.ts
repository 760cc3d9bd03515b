/** Resolves on Ctrl-C or a request to terminate, so that a server can close and exit with 0. */
export function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => resolve());
  });
}
