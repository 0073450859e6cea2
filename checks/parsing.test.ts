import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { startApplication } from '#main/testing/application.ts'
import { espalier, jsonLines } from '#main/testing/command-line.ts'
import { scratch } from '#main/testing/scratch.ts'
import { dataPath } from './testing/data.ts'

const EWT_TEST = dataPath('dependency/ud-en-ewt/en_ewt-ud-test.conllu')
const shapesOf = (text) => JSON.parse(espalier(['stats', '--json'], text).stdout).shapes

test('the EWT test file is imported, parsed as on the command line, corrected and exported', async () => {
  const file = scratch()
  const { call, importFile } = await startApplication(file)
  const { treebank } = await importFile(EWT_TEST)
  const arcs = (text) => text.split('\n').map((line) => line.split('\t').slice(6, 8).join())
  const exported = async () => {
    await call('treebanks.export', { treebank, path: file('out'), format: 'conllu' })
    return readFileSync(file('out'), 'utf8')
  }
  expect(await call('treebanks.parse', { treebank, freeFirst: true })).toEqual({
    summary: 'Parsed 2,077 sentences; 2,077 proved best.',
    warnings: [],
  })
  expect(arcs(await exported())).toEqual(arcs(espalier(['parse', EWT_TEST, '--keep-tags']).stdout))
  await call('sentences.edit', { sentence: 1, edit: { kind: 'attach', word: 2, head: 6 } })
  expect(await exported()).toMatch(/^2\tif\tif\tSCONJ\tIN\t_\t6\t/m)
})

test('a Portuguese model trains, and turns text into trees with contractions split', () => {
  const file = scratch()
  expect(
    espalier(['train', dataPath('dependency/ud-pt-bosque/pt_bosque-ud-dev.conllu'), '-o', file('pt')]).status,
  ).toBe(0)
  const { stdout } = espalier(['parse', '--model', file('pt')], 'O gato do vizinho dormiu na cozinha.')
  expect(stdout).toMatch(/^3-4\tdo\t.*\n3\tde\tde\tADP\t.*\t5\tcase\t.*\n4\to\to\tDET\t/m)
})

test('even a model of another language gives only valid trees, all proved best', () => {
  const report = scratch()('report')
  const latin = dataPath('dependency/ud1.2-la-perseus/la-ud-test.conllu')
  const { stdout } = espalier([
    'parse',
    latin,
    '--keep-tags',
    '--max-block-degree',
    '2',
    '--well-nested',
    '--time-limit',
    '120',
    '--report',
    report,
  ])
  expect(shapesOf(stdout).filter(({ blockDegree, wellNested }) => blockDegree > 2 || !wellNested)).toEqual([])
  const lines = jsonLines(readFileSync(report, 'utf8'))
  expect(lines.filter(({ status }) => status !== 'optimal')).toEqual([])
  expect(lines.some(({ iterations }) => iterations > 1)).toBe(true)
})

test('stats finds the known numbers of ill-nested and highly discontinuous trees', () => {
  const count = (path, counts) =>
    shapesOf(readFileSync(dataPath(`dependency/${path}`)))
      .filter(counts)
      .reduce((sum, { sentences }) => sum + sentences, 0)
  expect(count('ud1.2-la-perseus/la-ud-train.conllu', ({ wellNested }) => !wellNested)).toBe(136)
  expect(count('ud1.4-nl-lassysmall/nl_lassysmall-ud-train.conllu', ({ blockDegree }) => blockDegree >= 4)).toBe(388)
})

test.each(['accurate', 'second-order'])('%s beats the fast model on EWT, with every tree valid and proved', (name) => {
  const report = scratch()('report')
  const constraints = ['--max-block-degree', '2', '--well-nested', '--time-limit', '120']
  const [fast, accurate] = ['fast', name].map(
    (model) =>
      espalier(['parse', EWT_TEST, '--keep-tags', '--model', model, '--report', report, ...constraints]).stdout,
  )
  const lasOf = (parsed) => JSON.parse(espalier(['eval', EWT_TEST, '--json'], parsed).stdout).las
  expect(lasOf(accurate)).toBeGreaterThan(lasOf(fast) + 1)
  expect(shapesOf(accurate).filter(({ blockDegree, wellNested }) => blockDegree > 2 || !wellNested)).toEqual([])
  expect(jsonLines(readFileSync(report, 'utf8')).filter(({ status }) => status !== 'optimal')).toEqual([])
})
