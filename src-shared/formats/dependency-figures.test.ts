import { expect, test } from 'vitest'
import { sentenceOf } from '../testing/sentences.ts'
import { writeForest, writeTikz, writeTreeSvg } from './dependency-figures.ts'

const HOSTILE = sentenceOf('R&D/2/a_b/X <b>/0/root/X 50%/2/x/X \\end{x}/3/x/X --/2/x/X')

test('the text stays text in each format', () => {
  expect(writeTreeSvg(HOSTILE)).toContain('>&#60;b&#62;</text>')
  expect(writeTikz(HOSTILE)).toContain(
    '{R\\char38{}D} \\& {\\textless{}b\\textgreater{}} \\& {50\\%} \\& {\\textbackslash{}end\\{x\\}} \\& {-{}-} \\\\',
  )
  expect(writeTikz(HOSTILE)).toContain('\\depedge{2}{1}{a\\_b}')
  expect(writeForest(HOSTILE)).toContain(
    '[{50\\%\\textsubscript{x}} [{\\textbackslash{}end\\{x\\}\\textsubscript{x}}]]',
  )
})

test('a right-to-left sentence starts on the right', () => {
  const sentence = sentenceOf('שלום/0/root עולם/1/vocative')
  const xOf = (form) => Number(new RegExp(`x="([\\d.]+)"[^>]*>${form}`).exec(writeTreeSvg(sentence))[1])
  expect(xOf('שלום')).toBeGreaterThan(xOf('עולם'))
  expect(writeTikz(sentence)).toContain('\\depedge{2}{1}{vocative}')
})
