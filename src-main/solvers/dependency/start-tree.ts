import { arcScores, FORBIDDEN, type ArcScores } from './arc-scores.ts'
import { bestProjectiveTree } from './eisner.ts'

/**
 * Scores over the same allowed arcs under which a valid tree is easy to find, for when pins rule out every projective
 * tree. They favour the projective tree that uses the fewest forbidden arcs, and after it, short arcs. The best tree by
 * them is discontinuous only where it has to be, whereas a search by the true scores can wander for very long.
 */
export function nearlyProjectiveScores({ size, values }: ArcScores, singleRoot: boolean): ArcScores {
  let largest = 1
  for (const value of values) if (value > FORBIDDEN) largest = Math.max(largest, Math.abs(value))
  const soft = arcScores(size - 1, (head, word) => Math.max(values[word * size + head] / largest, -2 * size))
  const guide = bestProjectiveTree(soft, singleRoot)
  return arcScores(size - 1, (head, word) => {
    if (values[word * size + head] === FORBIDDEN) return FORBIDDEN
    return guide?.[word] === head ? 1 : -Math.abs(head - word) / size
  })
}
