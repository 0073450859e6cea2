import { expect, test } from 'vitest'
import { parseConllu } from '#shared/formats/conllu.ts'
import { conllu } from '#shared/testing/sentences.ts'
import { relaxAndCut } from '../solvers/dependency/relax-and-cut.ts'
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
const train = (seed = 1, trees = TREEBANK) =>
  trainModel(
    { name: 't', train: trees, dev: [], seed },
    () => {},
    () => {},
  )

test('a model learns a new language, from its tokens to its relations', () => {
  const { pipeline } = loadModel(scratch()('m', train()))
  const parsed = pipeline.segmenter
    .segment('mirus zo tovam pekit. balus zo coram dunit.')
    .map((words) => parseSentence(pipeline, relaxAndCut, { sentence: words }, { constraints: {} }).sentence.rows)
  expect(parsed).toEqual(
    parseConllu(sentence('mir', 'tov', 'pek') + sentence('bal', 'cor', 'dun')).map(({ rows }) => rows),
  )
})

test('the seed alone decides the bytes', () => {
  expect([train(1).equals(train(1)), train(1).equals(train(2))]).toEqual([true, false])
})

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
