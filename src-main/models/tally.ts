/** Counts how often each value occurs with each key. */
export class Tally {
  readonly #counts = new Map<string, Map<string, number>>()

  add(key: string, value: string): void {
    const values = this.#counts.get(key) ?? new Map<string, number>()
    this.#counts.set(key, values.set(value, (values.get(value) ?? 0) + 1))
  }

  /** Each key with its values, commonest first. */
  ranked(): [key: string, values: string[]][] {
    return [...this.#counts].map(([key, values]) => [key, [...values].sort((a, b) => b[1] - a[1]).map(([v]) => v)])
  }

  commonest(): Map<string, string> {
    return new Map(this.ranked().map(([key, values]) => [key, values[0]]))
  }
}

/** The distinct items, commonest first. */
export function byFrequency(items: readonly string[]): string[] {
  const tally = new Tally()
  for (const item of items) tally.add('', item)
  return tally.ranked().at(0)?.[1] ?? []
}
