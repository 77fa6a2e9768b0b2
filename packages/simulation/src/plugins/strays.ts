type Claim = (error: unknown) => boolean;

const claims = new Set<Claim>();
const claimed = new Set<unknown>();

/**
 * Offers each exception that nothing catches to `claim`, until the function returned is called.
 * One that is not claimed takes its usual course.
 */
export function catchStrays(claim: Claim): () => void {
  // One listener serves all the runs under way, since Node warns of more than ten.
  if (claims.size === 0) process.on('uncaughtException', offer);
  claims.add(claim);
  return () => {
    claims.delete(claim);
    if (claims.size > 0) return;
    process.off('uncaughtException', offer);
    claimed.clear();
  };
}

function offer(error: unknown): void {
  if (claimed.has(error) || [...claims].some((claim) => claim(error)))
    return void claimed.add(error);
  // A throw from within the listener would change the exit code.
  queueMicrotask(() => {
    if (process.listeners('uncaughtException').some((each) => each !== offer)) return;
    process.off('uncaughtException', offer);
    throw error;
  });
}
