import { expect, test } from 'vitest'
import { writeNode } from '../formats/ltag-writer.ts'
import { usableGrammar } from './check.ts'
import { combine } from './combine.ts'

const grammar = usableGrammar(
  'tree verb (S@NA NP! (VP@OA <>))\ntree noun (NP <>)\ntree adverb (VP <> VP*)\ntree stop (S S* <>)',
  'g',
)

test.each([
  ['1.1', 'noun', '(S@NA (NP <>) (VP@OA <>))'],
  ['1.2', 'adverb', '(S@NA NP! (VP <> (VP <>)))'],
  ['1.1', 'adverb', 'has a foot'],
  ['1.2', 'noun', 'has no foot'],
  ['1.2', 'stop', 'The labels differ'],
  ['1', 'stop', 'A constraint allows nothing'],
  ['1.2.1', 'noun', 'at a word'],
])('at %s of a verb, %s gives %s', (address, guest, expected) => {
  const { result, refusal } = combine(grammar, grammar.trees[0], address, grammar.treesNamed(guest)[0])
  expect(refusal ?? writeNode(result)).toContain(expected)
})
