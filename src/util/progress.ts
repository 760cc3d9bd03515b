/** Hears that a piece of work starts, and returns what to call when it ends. */
export type OnWork = () => () => void;

export async function counted<T>(onWork: OnWork | undefined, work: () => Promise<T>): Promise<T> {
  const done = onWork?.();
  try {
    return await work();
  } finally {
    done?.();
  }
}
