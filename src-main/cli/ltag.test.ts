import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { installedPath } from '../io/installation.ts'
import { espalier, jsonLines } from '../testing/command-line.ts'
import { scratch } from '../testing/scratch.ts'

const TEXT = 'The dog chased a cat.\nShe often reads old books.\nBirds sing.\nHe gave her the key.\n'
const FRAGMENT = installedPath('resources/grammars/English-fragment.ltag')
const headsIn = (conllu) => conllu.match(/^\d+\t.*/gm).map((line) => Number(line.split('\t')[6]))

test('a grammar is extracted, and is extended to a tree that it missed', () => {
  const file = scratch()
  const trees = file('trees.conllu', espalier(['parse', '--line-per-sentence'], TEXT).stdout)
  expect(espalier(['grammar', 'extract', trees, '-o', file('g.ltag')]).stderr).toMatch(
    /^Extracted \d+ trees from 4 sentences/,
  )
  const counts = (grammar, conllu) =>
    jsonLines(espalier(['label', '--grammar', grammar, '--json'], conllu).stdout).map(({ derivations }) => derivations)
  expect(counts(file('g.ltag'), readFileSync(trees))).not.toContain('0')

  const free = espalier(['parse'], 'The big old dog saw birds.').stdout
  expect(counts(file('g.ltag'), free)).toEqual(['0'])
  expect(counts(file('wider.ltag', espalier(['grammar', 'cover', file('g.ltag')], free).stdout), free)).not.toContain(
    '0',
  )
  expect(espalier(['grammar', 'growth', trees, '--dev', trees]).stdout).toMatch(/^4 +\d+ +100\.0$/m)
})

test('a written grammar overrides the model, and a sentence outside it keeps a fallback tree that says so', () => {
  const grammar = scratch()(
    'g.ltag',
    'tree noun (S S! (N <>))\ntree verb (S (V <>))\nword birds verb\nword sing noun\n',
  )
  const reversed = scratch()(
    'r.ltag',
    'tree noun (S (N <>) S!)\ntree verb (S (V <>))\nword birds noun\nword sing verb\n',
  )
  expect([grammar, reversed].map((own) => headsIn(espalier(['parse', '--grammar', own], 'birds sing').stdout))).toEqual(
    [
      [2, 0],
      [0, 1],
    ],
  )
  const { status, stdout } = espalier(['parse', '--grammar', FRAGMENT], 'sleeps she')
  expect([status, headsIn(stdout).length]).toEqual([0, 2])
  expect(stdout).toContain('# parse_status = infeasible: the grammar derives no tree')
  const hurried = espalier(
    ['parse', '--grammar', FRAGMENT, '--time-limit', '0.000001'],
    'the the dog dog sees sees',
  ).stdout
  expect(hurried).toMatch(/# parse_status = (unknown|infeasible)/)
})

test('an LTAG model goes from text to a derivation and a derived tree', () => {
  const file = scratch()
  const trees = file('trees.conllu', espalier(['parse', '--line-per-sentence'], TEXT.repeat(5)).stdout)
  expect(espalier(['train', trees, '--kind', 'ltag', '-o', file('m.model')]).status).toBe(0)
  const { stdout } = espalier(
    ['parse', '--model', file('m.model'), '--grammar', file('m.model')],
    'The dog chased a cat.',
  )
  expect(stdout).toMatch(/^3\tchased\t.*Tree=verb\.NPsubj_V_NP/m)
  expect(stdout).toContain(
    '# derived_tree = (S (NP (DP (D The)) (NP (N dog))) (VP (VP (V chased) (NP (DP (D a)) (NP (N cat)))) (PunctP (Punct .))))',
  )
})
