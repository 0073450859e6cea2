import { mix } from './hashing.ts'

/** Numbers in [0, 1), the same for the same seed. */
export type Random = () => number

export function seededRandom(seed: number): Random {
  let draws = 0
  return () => (mix(mix(seed, draws++), seed) >>> 0) / 2 ** 32
}

export function shuffled<T>(items: readonly T[], random: Random): T[] {
  const result = [...items]
  for (let last = result.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1))
    ;[result[last], result[other]] = [result[other], result[last]]
  }
  return result
}
