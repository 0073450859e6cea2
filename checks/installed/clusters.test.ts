import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { espalier } from '#main/testing/command-line.ts'
import { commandsIn, follow } from '#main/testing/manual.ts'
import { scratch } from '#main/testing/scratch.ts'

const isInstalled = (program) => spawnSync(program, ['--version']).status === 0
const withoutPlaces = (text) => text.replace(/^# (sent_id|newpar).*\n/gm, '')

/** Follows the manual's recipe, and holds its result against that of one process. */
function expectSameAsAlone(program, corpus, flags) {
  const file = scratch()
  file('corpus.txt', corpus)
  follow(
    commandsIn('large-jobs.md').find(({ script }) => script.includes(program)),
    file,
  )
  const shared = readFileSync(file('corpus.conllu'), 'utf8')
  expect(withoutPlaces(shared) === withoutPlaces(espalier(['parse', ...flags], corpus).stdout)).toBe(true)
  const ids = shared.match(/^# sent_id = .*/gm)
  expect(new Set(ids).size).toBe(ids.length)
  expect(new Set(ids.map((id) => id.split('-')[0])).size).toBeGreaterThan(1)
}

const sentences = (count) => Array.from({ length: count }, (_, index) => `The café sold ${index} pears.`)

test.runIf(isInstalled('parallel'))('parse is a filter under GNU parallel', () => {
  // Blank space makes several blocks of little work.
  expectSameAsAlone('parallel', sentences(300).join(`${' '.repeat(9000)}\n\n`), [])
})

test.runIf(isInstalled('spark-submit'))("parse is a filter under Spark's pipe", () => {
  expectSameAsAlone('spark-submit', sentences(300).join('\n'), ['--line-per-sentence'])
})
