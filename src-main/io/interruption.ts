const SIGNALS = ['SIGINT', 'SIGTERM'] as const
const INTERRUPTED = 130

/**
 * Makes a signal during `work` end the program through `exit`, whose listeners then tidy up. It is only for work that leaves
 * something behind, since a signal that is listened for must wait until a running solver returns.
 */
export async function exitingOnSignal<Result>(work: () => Promise<Result>): Promise<Result> {
  const exit = (): never => process.exit(INTERRUPTED)
  for (const signal of SIGNALS) process.once(signal, exit)
  try {
    return await work()
  } finally {
    for (const signal of SIGNALS) process.off(signal, exit)
  }
}
