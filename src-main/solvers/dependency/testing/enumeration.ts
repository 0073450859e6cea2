import * as fc from 'fast-check'
import { arcScores } from '../arc-scores.ts'

// The oracle: every tree, and shapes straight from their definitions. It shares no code with the solvers.

const treesBySize = new Map()

export function yieldOf(heads, top) {
  const words = []
  for (let word = 1; word < heads.length; word++) {
    let above = word
    while (above > 0 && above !== top) above = heads[above]
    if (above === top) words.push(word)
  }
  return words
}

export function describe(heads) {
  const yields = heads.map((_, word) => yieldOf(heads, word)).slice(1)
  const blocks = (words) => words.filter((word) => !words.includes(word - 1)).length
  const interleave = (a, b) =>
    !a.some((word) => b.includes(word)) &&
    a.some((i) => b.some((k) => i < k && a.some((j) => k < j && b.some((l) => j < l))))
  return {
    heads,
    roots: heads.filter((head) => head === 0).length,
    blockDegree: Math.max(...yields.map(blocks)),
    wellNested: !yields.some((a) => yields.some((b) => interleave(a, b))),
  }
}

export function allTrees(wordCount) {
  if (treesBySize.has(wordCount)) return treesBySize.get(wordCount)
  const trees = []
  const extend = (heads) => {
    const word = heads.length
    if (word > wordCount) return trees.push(describe(heads))
    for (let head = 0; head <= wordCount; head++) {
      let above = head
      while (above > 0 && above < word) above = heads[above]
      if (above !== word) extend([...heads, head])
    }
  }
  extend([-1])
  treesBySize.set(wordCount, trees)
  return trees
}

export function scoreOf({ size, values }, heads) {
  let score = 0
  for (let word = 1; word < size; word++) score += values[word * size + heads[word]]
  return score
}

export function fits(tree, problem) {
  const { singleRoot, maxBlockDegree, wellNested, pins = [] } = problem
  return (
    (!singleRoot || tree.roots === 1) &&
    tree.blockDegree <= (maxBlockDegree ?? Infinity) &&
    (!wellNested || tree.wellNested) &&
    pins.every(({ kind, head, dependent }) => (tree.heads[dependent] === head) === (kind === 'required'))
  )
}

/** Every tree that the problem allows, best first. */
export function solutionsOf(problem) {
  return allTrees(problem.scores.size - 1)
    .filter((tree) => fits(tree, problem))
    .map(({ heads }) => ({ heads, score: scoreOf(problem.scores, heads) }))
    .filter(({ score }) => score > -Infinity)
    .sort((a, b) => b.score - a.score)
}

/** Small score tables: continuous or full of ties, with few or many forbidden arcs, often favouring crossing arcs. */
export function smallScores(minWords = 1, maxWords = 6) {
  const unit = fc.noBias(fc.integer({ min: 0, max: 9999 })).map((value) => value / 10000)
  const cells = (maxWords + 1) ** 2
  return fc
    .record({
      words: fc.noBias(fc.integer({ min: minWords, max: maxWords })),
      draws: fc.array(fc.tuple(unit, unit), { minLength: cells, maxLength: cells }),
      ties: fc.boolean(),
      forbiddenShare: fc.constantFrom(0, 0, 0.2, 0.6),
      crossingBonus: fc.constantFrom(0, 3),
    })
    .map(({ words, draws, ties, forbiddenShare, crossingBonus }) =>
      arcScores(words, (head, word) => {
        const [value, chance] = draws[word * (words + 1) + head]
        if (chance < forbiddenShare) return -Infinity
        return (ties ? Math.floor(value * 3) : value * 6 - 3) + ((head - word) % 2 === 0 ? crossingBonus : 0)
      }),
    )
}

export function smallProblems(minWords = 1, maxWords = 6) {
  return smallScores(minWords, maxWords).chain((scores) => {
    const position = (min) => fc.noBias(fc.integer({ min, max: scores.size - 1 }))
    const pin = fc.record({
      kind: fc.constantFrom('required', 'required', 'forbidden'),
      head: position(0),
      dependent: position(1),
    })
    return fc.record({
      scores: fc.constant(scores),
      singleRoot: fc.boolean(),
      maxBlockDegree: fc.noBias(fc.constantFrom(undefined, 1, 2, 2, 2, 3)),
      wellNested: fc.noBias(fc.constantFrom(true, true, false)),
      pins: fc.oneof(fc.constant([]), fc.array(pin, { maxLength: 4 })),
    })
  })
}
