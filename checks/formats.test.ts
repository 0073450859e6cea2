import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { startApplication } from '#main/testing/application.ts'
import { espalier } from '#main/testing/command-line.ts'
import { scratch } from '#main/testing/scratch.ts'
import { dataFiles, dataPath } from './testing/data.ts'

const CASES = 'formats/conllu-test-cases'

test.each([...dataFiles('dependency/*/*.conllu'), ...dataFiles(`${CASES}/valid/*.conllu`)])(
  '%s comes back byte for byte',
  async (name) => {
    const file = scratch()
    const { call, importFile } = await startApplication(file)
    const { treebank } = await importFile(dataPath(name))
    await call('treebanks.export', { treebank, path: file('stored'), format: 'conllu' })
    espalier(['convert', dataPath(name), '--to', 'conllu', '-o', file('converted')])
    const original = readFileSync(dataPath(name))
    expect(['stored', 'converted'].filter((way) => !original.equals(readFileSync(file(way))))).toEqual([])
  },
)

test.each(dataFiles(`${CASES}/invalid-*/*.conllu`))('%s keeps every line, or is refused with a line number', (name) => {
  const { status, stdout, stderr } = espalier(['convert', dataPath(name), '--to', 'conllu'])
  const lines = (text) => text.split(/\s*\n/).filter((line) => line !== '')
  if (status === 0) expect(lines(stdout)).toEqual(lines(readFileSync(dataPath(name), 'utf8')))
  else expect(stderr).toMatch(/^[^\n]*\.conllu:\d+: [^\n]*\n$/)
})

test.each(dataFiles('formats/conllu-plus-samples/*.conllup'))('%s keeps all its columns', async (name) => {
  const file = scratch()
  const { call, importFile } = await startApplication(file)
  const { treebank } = await importFile(dataPath(name))
  await call('treebanks.export', { treebank, path: file('stored'), format: 'conllu' })
  const converted = espalier(['convert', dataPath(name), '--to', 'conllu']).stdout
  const original = readFileSync(dataPath(name), 'utf8').trimEnd()
  expect([readFileSync(file('stored'), 'utf8').trimEnd(), converted.trimEnd()]).toEqual([original, original])
})

test('CoNLL-X comes back byte for byte', () => {
  const path = dataPath('constituency/craft/craft-dev.conll.gz')
  expect(espalier(['convert', path, '--to', 'conllx']).stdout === gunzipSync(readFileSync(path)).toString()).toBe(true)
})

test('eval gives the official scores', () => {
  const [gold, system] = dataFiles(`${CASES}/eval/*.conllu`).map(dataPath)
  const rows = (table) =>
    table
      .split('\n')
      .filter((line) => /\d/.test(line) && !/^(Metric|EU?LAS)/.test(line))
      .map((line) => line.match(/[\w.]+/g))
  const official = rows(readFileSync(dataPath(`${CASES}/eval/eval.txt`), 'utf8'))
  expect(official).toHaveLength(13)
  expect(rows(espalier(['eval', gold, system]).stdout)).toEqual(official)
})
