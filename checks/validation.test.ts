import { basename } from 'node:path'
import { expect, test } from 'vitest'
import { espalier } from '#main/testing/command-line.ts'
import { dataFiles, dataPath } from './testing/data.ts'

const CASES = 'formats/conllu-test-cases'

// Where a file's folder and the official validator disagree on the level, we follow the validator.
const LEVEL_IN_UDTOOLS = {
  'mwt-nonempty-field.conllu': 2,
  'extra-empty-line.conllu': 1,
  'extra-field.conllu': 1,
  'invalid-range-format.conllu': 1,
  'space-in-field.conllu': 1,
}

const statusAt = (level, name) => espalier(['validate', '--level', String(level), dataPath(name)]).status

test.each(dataFiles(`${CASES}/{valid,invalid-level4-5}/*.conllu`))('%s is valid to level 3', (name) =>
  expect(statusAt(3, name)).toBe(0),
)

test.each(dataFiles(`${CASES}/invalid-level[123]/*.conllu`))('%s first fails at its level', (name) => {
  const level = LEVEL_IN_UDTOOLS[basename(name)] ?? Number(/level(\d)/.exec(name)[1])
  expect([1, 2, 3].find((tried) => statusAt(tried, name) === 1)).toBe(level)
})
