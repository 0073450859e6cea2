import { expect, test } from 'vitest'
import { readLtag } from '../formats/ltag-reader.ts'
import { treesOf } from './declarations.ts'
import { withTreeAdded, withTreeDeleted, withTreeRedrawn, withTreeRenamed, withWordAdded } from './text-edits.ts'

const TEXT = '# top\ntree a=2   (S@SA{b} # inside\n  <>) # beside\ntree b (S <> S*)\n\nword x b=1  a # why\nword y b\n'
const source = readLtag(TEXT)
const [a, b] = treesOf(source)

test.each([
  [
    'redrawing',
    withTreeRedrawn(source, a, b.root),
    TEXT.replace('tree a=2   (S@SA{b} # inside\n  <>)', '# inside\ntree a=2   (S <> S*)'),
  ],
  ['renaming', withTreeRenamed(source, b, 'c d'), TEXT.replace(/\bb\b/g, '"c d"')],
  ['adding a tree', withTreeAdded(source, 'c', b.root), TEXT.replace('S*)\n', 'S*)\ntree c (S <> S*)\n')],
  ['deleting', withTreeDeleted(source, b), '# top\ntree a=2   (S@SA{b} # inside\n  <>) # beside\n\nword x a # why\n'],
  ['adding to a word', withWordAdded(source, 'X', 'c'), TEXT.replace('a # why', 'a c # why')],
  ['adding a word', withWordAdded(source, '#', 'a'), `${TEXT}word "#" a\n`],
])('%s keeps the comments and the order', (_, text, expected) => expect(text).toBe(expected))

test('a name that is taken is refused', () => {
  expect(() => withTreeRenamed(source, a, 'b')).toThrow('already a tree')
})
