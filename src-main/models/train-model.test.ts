import { expect, test } from 'vitest'
import { parseConllu } from '#shared/formats/conllu.ts'
import { conllu } from '#shared/testing/sentences.ts'
import { bestTree } from '../solvers/dependency/higher-order/decode.ts'
import { scratch } from '../testing/scratch.ts'
import { loadModel } from './load-model.ts'
import { parseSentence } from './parse-sentence.ts'
import { trainModel } from './train-model.ts'

/** A made-up language: verb last, case by suffix, and a contraction "zo" for "za o". */
function sentence(subject, place, verb) {
  return conllu(`
    1 ${subject}us ${subject} NOUN _ Case=Nom 5 nsubj
    2-3 zo
    2 za za ADP _ _ 4 case
    3 o o DET _ _ 4 det
    4 ${place}am ${place} NOUN _ Case=Acc 5 obl
    5 ${verb}it ${verb} VERB _ _ 0 root _ SpaceAfter=No
    6 . . PUNCT _ _ 5 punct`)
}

const STEMS = ['bal', 'cor', 'dun', 'fel', 'gor', 'hil', 'jat']
const TREEBANK = parseConllu(STEMS.flatMap((a, i) => STEMS.map((b) => sentence(a, b, STEMS[(i + 3) % 7]))).join(''))
const train = (seed = 1, trees = TREEBANK, more = {}) =>
  trainModel(
    { name: 't', train: trees, dev: [], seed, ...more },
    () => {},
    () => {},
  )

const KINDS = [
  { kind: 'first-order' },
  { kind: 'second-order' },
  { kind: 'second-order', projective: true },
  { kind: 'third-order', trainOn: 'automata' },
  { kind: 'third-order', trainOn: 'trees' },
  { kind: 'third-order', projective: true },
]

test.each(KINDS)('a model learns a new language, from its tokens to its relations: %j', (kind) => {
  const { pipeline } = loadModel(scratch()('m', train(1, TREEBANK, kind)))
  const parsed = pipeline.segmenter
    .segment('mirus zo tovam pekit. balus zo coram dunit.')
    .map((words) => parseSentence(pipeline, bestTree, { sentence: words }, { constraints: {} }).sentence.rows)
  expect(parsed).toEqual(
    parseConllu(sentence('mir', 'tov', 'pek') + sentence('bal', 'cor', 'dun')).map(({ rows }) => rows),
  )
})

test.each([KINDS[0], KINDS[1], KINDS[5]])('the seed alone decides the bytes: %j', (kind) => {
  const [first, again, other] = [1, 1, 2].map((seed) => train(seed, TREEBANK, kind))
  expect([first.equals(again), first.equals(other)]).toEqual([true, false])
})

test.each([KINDS[1], KINDS[5]])(
  'one tree of one word is enough to train on, and pins that cross still hold: %j',
  (kind) => {
    const { pipeline } = loadModel(scratch()('m', train(1, parseConllu(conllu('1 a a X _ _ 0 root')), kind)))
    const [pinned] = parseConllu(conllu('1 a a X _ _ 3 dep\n2 b b X _ _ 4 dep\n3 c\n4 d\n5 e'))
    const { sentence: parsed, verdict } = parseSentence(pipeline, bestTree, { sentence: pinned }, { constraints: {} })
    expect([verdict.status, parsed.rows[0].head, parsed.rows[1].head]).toEqual(['optimal', '3', '4'])
  },
)

test('a treebank without a complete tree is refused', () => {
  expect(() => train(1, parseConllu(conllu('1 a')))).toThrow('no complete, annotated tree')
})

test.each([
  ['cut short', (bytes) => bytes.subarray(0, -100), 'damaged'],
  ['with a flipped bit', (bytes) => bytes.fill(bytes.at(-500) ^ 1, bytes.length - 500, bytes.length - 499), 'damaged'],
  ['from a later version', (bytes) => bytes.fill('9', 15, 16), 'newer Espalier'],
  ['of another kind', () => 'hello', 'not an Espalier model'],
])('a file %s is refused', (_, change, message) => {
  expect(() => loadModel(scratch()('m', change(train())))).toThrow(message)
})
