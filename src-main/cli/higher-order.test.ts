import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { SOLVER_NAMES } from '#shared/decoding/solver-names.ts'
import { conllu } from '#shared/testing/sentences.ts'
import { espalier, jsonLines } from '../testing/command-line.ts'
import { scratch } from '../testing/scratch.ts'

const ARCS = [
  [null, 1.5, 0.2],
  [null, null, 2.0],
  [null, 0.7, null],
]
const rowsOf = (text) =>
  text
    .split('\n')
    .filter((line) => /^\d+\t/.test(line))
    .map((line) => line.split('\t'))

test.each(SOLVER_NAMES.filter((name) => !name.startsWith('lp-')))(
  'decode by %s takes every kind of part and term',
  (solver) => {
    const problems = [
      {
        siblings: [
          [1, 1, 2, 0.5],
          [2, 1, 1, 9],
        ],
        grandparents: [[0, 1, 2, -0.25]],
        required: [[0, 1]],
      },
      {
        grandSiblings: [
          [0, 2, 2, 1, 2],
          [0, 2, 2, 1, 2],
        ],
      },
      { singleRoot: false, valencies: [[0, 2, 5]] },
      {
        atMostOne: [
          [
            [0, 1],
            [1, 2],
          ],
        ],
      },
    ]
    const input = problems.map((problem) => JSON.stringify({ arcs: ARCS, ...problem })).join('\n')
    const answers = jsonLines(espalier(['decode', '--solver', solver], input).stdout)
    expect(answers.map(({ heads, score }) => [heads, score])).toEqual(
      [
        [[0, 1], 3.75],
        [[2, 0], 4.9],
        [[0, 0], 6.7],
        [[2, 0], 0.9],
      ].map(([heads, score]) => [heads, expect.closeTo(score, 6)]),
    )
  },
)

test('the second-order model gives the same trees by every exact solver, and says that it pruned', () => {
  const report = scratch()('report')
  const run = (...flags) =>
    espalier(
      ['parse', '--model', 'second-order', '--max-block-degree', '2', '--well-nested', '--report', report, ...flags],
      'The gardener tied the branch to the wall with string and left.',
    ).stdout
  const own = run()
  expect(rowsOf(own)[2].slice(6, 8)).toEqual(['0', 'root'])
  expect(jsonLines(readFileSync(report, 'utf8'))).toMatchObject([{ status: 'optimal', pruned: true }])
  for (const solver of ['ad3', 'ilp', 'ilp-flow']) expect(run('--solver', solver)).toBe(own)
})

test('--at-most-one leaves a head one subject', () => {
  const input = conllu('1 she she PRON PRP Case=Nom 3\n2 he he PRON PRP Case=Nom 3\n3 sleeps sleep VERB VBZ _ 0')
  const subjects = (...flags) =>
    rowsOf(espalier(['parse', '--keep-tags', '--pin-heads', ...flags], input).stdout).filter(
      (row) => row[7] === 'nsubj',
    ).length
  expect([subjects(), subjects('--at-most-one', 'nsubj|csubj, obj')]).toEqual([2, 1])
})
