import * as fc from 'fast-check'
import { smallProblems, solutionsOf } from './enumeration.ts'

/** A tree's parts, straight from their definition: each word with the nearest sibling between it and its head. */
export function partsOf(parts, heads) {
  const size = heads.length
  const innerOf = (head, word) => {
    let inner = word + Math.sign(head - word)
    while (inner !== head && (inner === 0 || heads[inner] !== head)) inner += Math.sign(head - word)
    return inner
  }
  let sum = parts.sibling(0, innerOf(0, size), size)
  for (let word = 1; word < size; word++) {
    const head = heads[word]
    sum += parts.sibling(head, innerOf(head, word), word)
    sum += parts.sibling(word, innerOf(word, -1), -1) + parts.sibling(word, innerOf(word, size), size)
    if (head > 0)
      sum +=
        (parts.grandparent?.(heads[head], head, word) ?? 0) +
        (parts.grandSibling?.(heads[head], head, innerOf(head, word), word) ?? 0)
  }
  return sum
}

export function solutionsWithParts(problem) {
  return solutionsOf(problem)
    .map(({ heads, score }) => ({ heads, score: score + partsOf(problem.higher.parts, heads) }))
    .sort((a, b) => b.score - a.score)
}

/** Small problems with siblings, and perhaps grandparents and grand-siblings, that weigh little, much, or in whole numbers. */
export function smallHigherProblems(minWords = 1, maxWords = 6) {
  const shape = fc.noBias(
    fc.record({ salt: fc.nat(9999), order: fc.nat(3), weight: fc.constantFrom(0.3, 2, 2, 6), ties: fc.boolean() }),
  )
  return fc.tuple(smallProblems(minWords, maxWords), shape).map(([problem, { salt, order, weight, ties }]) => {
    const scorerOf =
      (kind) =>
      (...words) => {
        const noise = Math.sin(words.reduce((sum, word) => 11 * sum + word + 1, salt + kind) * 12.9898) * 43758.5453
        const score = weight * (noise - Math.floor(noise) - 0.5)
        return ties ? Math.round(score) : score
      }
    const parts = {
      sibling: scorerOf(0.1),
      ...(order & 1 && { grandparent: scorerOf(0.2) }),
      ...(order & 2 && { grandSibling: scorerOf(0.3) }),
    }
    return { ...problem, higher: { parts } }
  })
}
