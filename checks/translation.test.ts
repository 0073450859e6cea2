import { expect, test } from 'vitest'
import { loadTranslationModel } from '#main/models/translation/model-files.ts'
import { translate } from '#main/models/translation/translate.ts'
import { linesOf, TRANSLATION_SETS } from '../bench/translation-sets.ts'

async function translated(name, request = {}) {
  const { input, setup } = TRANSLATION_SETS[name]
  const model = await loadTranslationModel(setup, () => undefined)
  // Joshua spells out square brackets before it decodes, and its rules have them so.
  const spelt = (line) => line.replaceAll('[', '-lsb-').replaceAll(']', '-rsb-')
  const sentences = input ? linesOf(input).map(spelt) : [...model.forests.keys()]
  return sentences.map((sentence) => translate(model, { sentence, ...request }))
}

test.each([
  ['Joshua toy', '-195.045'],
  ['Joshua phrases', '-7.496'],
])('%s: the proved score is the one that Joshua gives', async (name, score) => {
  const [{ status, best }] = await translated(name)
  expect([status, best.score.toFixed(3)]).toEqual(['optimal', score])
})

test("the forest has as many derivations as cdec's", async () => {
  const [{ derivations }] = await translated('cdec Hiero', { solver: 'beam', width: 1 })
  expect(Number(derivations).toPrecision(6)).toBe('3.79555e+28')
})

/**
 * Joshua's lists of best translations are not numbered. Each has falling scores and ten lines at most, so the lines are shared out
 * in the way that has the most words in common with `texts`. Returns the top score of each list.
 */
function referenceScores(texts) {
  const lines = linesOf('joshua-hiero-bn-en/output.gold').map((line) => line.slice(1, -1).split(' '))
  const scores = lines.map(([score]) => Number(score))
  let ways = new Map([[0, { overlap: 0, tops: [] }]])
  for (const words of texts.map((text) => new Set(text.split(' ')))) {
    const longer = new Map()
    for (const [start, way] of ways) {
      let { overlap } = way
      for (
        let at = start;
        at < Math.min(start + 10, lines.length) && (at === start || scores[at] <= scores[at - 1]);
        at++
      ) {
        overlap += lines[at].filter((word) => words.has(word)).length / Math.max(words.size, lines[at].length - 1)
        if (overlap > (longer.get(at + 1)?.overlap ?? -1))
          longer.set(at + 1, { overlap, tops: [...way.tops, scores[start]] })
      }
    }
    ways = longer
  }
  return ways.get(lines.length).tops
}

test("no proved score is below that of Joshua's pruned search", async () => {
  const results = await translated('Joshua Hiero', { seconds: 0.5 })
  const references = referenceScores(results.map(({ best }) => best.text))
  expect(results.filter(({ status }) => status === 'optimal').length).toBeGreaterThan(30)
  // The bound of a proved translation is its score.
  expect(results.filter(({ bound }, index) => bound < references[index] - 0.001)).toEqual([])
})

test.each(['Rush forests', 'Moses phrases'])(
  'a search of %s that is cut short gives a translation and its gap',
  async (name) => {
    const results = await translated(name, { seconds: 0.001 })
    expect(results.filter(({ status }) => status === 'feasible').length).toBeGreaterThan(0)
    for (const { best, bound } of results) {
      expect(best.text).not.toBe('')
      expect(bound).toBeGreaterThanOrEqual(best.score - 1e-6)
      expect(bound).toBeLessThan(Infinity)
    }
  },
)
