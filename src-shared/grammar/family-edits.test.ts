import { expect, test } from 'vitest'
import { readTypedEquations } from '../formats/ltag-features.ts'
import { usableGrammar } from './check.ts'
import { changeFeatures } from './family-edits.ts'

const grammar = usableGrammar(
  `tree a (S NP![subject: case=acc] (V[agr=?x] <>)) # stays
tree b (S[x=?x] NP![subject:] (V[agr=?y] <>))
tree c (S NP![subject: case=?c, other=?c, other=dat] (V <>))
tree d (S NP![subject: case=nom] <>)
tree e (S <>)`,
  'g',
)
const change = (text, rest) =>
  changeFeatures(grammar, grammar.trees, { node: 'subject', removed: [], added: readTypedEquations(text), ...rest })

test('a value replaces the one at its path, and trees that cannot take it are left', () => {
  const { text, changes } = change('case=nom')
  expect(changes.map(({ outcome }) => outcome)).toEqual([
    'changed',
    'changed',
    'would contradict itself',
    'unchanged',
    'lacks the node',
  ])
  expect(changes[0]).toMatchObject({ removed: ['subject: case=acc'], added: ['subject: case=nom'] })
  expect(text).toContain('NP![subject: case=nom]\n  (V[agr=?x] <>)) # stays')
  expect(text).toContain('tree c (S NP![subject: case=?c, other=?c, other=dat] (V <>))')
})

test('a variable links the same two places in every tree, whatever it is called there', () => {
  const { changes } = change('agr=?x', { model: grammar.trees[0] })
  expect(changes.map(({ added, outcome }) => (outcome === 'changed' ? added : outcome))).toEqual([
    ['subject: agr=?x'],
    ['subject: agr=?y'],
    ['subject: agr=?x', 'V: agr=?x'],
    'lacks the node to share with',
    'lacks the node',
  ])
})
