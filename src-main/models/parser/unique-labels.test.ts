import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { bestUniqueLabels } from './unique-labels.ts'

const RELATIONS = ['nsubj', 'nsubj:pass', 'nsubj:outer', 'csubj', 'obj', 'obl']
const GROUPS = [['nsubj', 'nsubj:pass', 'csubj'], ['obj']]

test("a head's relations are the best of all that keep the rules and the given ones", async () => {
  const dependent = fc.record({
    scores: fc.array(fc.nat(20), { minLength: 6, maxLength: 6 }),
    given: fc.constantFrom('_', '_', '_', 'csubj', 'obl'),
  })
  const agree = fc.property(fc.array(dependent, { minLength: 1, maxLength: 4 }), (words) => {
    const given = words.map((word) => word.given)
    const scoreOf = (labels) => labels.reduce((sum, label, at) => sum + words[at].scores[RELATIONS.indexOf(label)], 0)
    const countIn = (labels, group) => labels.filter((label) => group.includes(label)).length
    const isAllowed = (labels) =>
      labels.every((label, at) => given[at] === '_' || given[at] === label) &&
      GROUPS.every((group) => countIn(labels, group) <= Math.max(1, countIn(given, group)))
    const all = words.reduce(
      (starts) => starts.flatMap((start) => RELATIONS.map((relation) => [...start, relation])),
      [[]],
    )
    const options = words.map(({ scores }) => RELATIONS.map((relation, at) => ({ relation, score: scores[at] })))
    const labels = bestUniqueLabels([-1, ...words.map(() => 0)], options, { unique: ['nsubj|csubj', 'obj'], given })
    expect([isAllowed(labels), scoreOf(labels)]).toEqual([true, Math.max(...all.filter(isAllowed).map(scoreOf))])
  })
  await fc.assert(agree, { seed: 1 })
})
