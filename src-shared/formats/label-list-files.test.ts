import { expect, test } from 'vitest'
import { readLabelLists } from './label-list-files.ts'

test.each([
  ['\n', 'deprel.txt', 'the file is empty'],
  ['// ours\n{"upos": ["X"]}', 'upos.json', 'this is not valid JSON'],
])('%j in %s is refused, not taken for a list', (text, name, cause) => {
  expect(() => readLabelLists(text, name, undefined)).toThrow(`${name}: ${cause}`)
})
