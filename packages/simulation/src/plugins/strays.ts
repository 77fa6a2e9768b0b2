/**
 * Offers each exception that nothing catches to `claim`, until the function returned is called.
 * One that is not claimed takes its usual course.
 */
export function catchStrays(claim: (error: unknown) => boolean): () => void {
  const listener = (error: unknown): void => {
    if (claimed.has(error) || claim(error)) return void claimed.add(error);
    // Once every run under way has been asked.
    queueMicrotask(() => {
      const others = process.listeners('uncaughtException').filter((each) => !ours.has(each));
      if (claimed.has(error) || others.length > 0) return;
      for (const each of ours) process.off('uncaughtException', each);
      throw error;
    });
  };
  ours.add(listener);
  process.on('uncaughtException', listener);
  return () => {
    process.off('uncaughtException', listener);
    ours.delete(listener);
    if (ours.size === 0) claimed.clear();
  };
}

const ours = new Set<NodeJS.UncaughtExceptionListener>();
const claimed = new Set<unknown>();
