import { expect, test } from 'vitest'
import { usableGrammar } from '../../grammar/check.ts'
import { importWith } from '../../testing/xtag.ts'

test('trees, families, templates, lexicon and morphology are carried over, and the rest is listed', () => {
  const { text, notes } = importWith()
  expect(usableGrammar(text, 'toy').trees).toHaveLength(1)
  for (const expected of [
    'start S [mode=ind|imp, wh=?v2, inv=?v2]',
    'family Tnx0VPl αnx0VPl',
    '# A "tree".\ntree αnx0VPl (S[S_r: bot.mode=?mode]\n  NP![NP_0: agr.num=?num]\n  (PL <+>)\n  (V@NA[top=[agr.num=?num, mode=?mode]] <>)\n  (PP "by" <e>))',
    'template sg-form [agr.num=sing]\ntemplate PRES [@sg-form, mode=ind]\ntemplate sg [V: bot.x=?v1] [NP_0: top.y=?v1]',
    'lemma go V Tnx0VPl [@sg] [PL: <up>]',
    'form goes go V [@PRES]\nform goes goes N',
  ])
    expect(text).toContain(expected)
  for (const left of ['lacks, in: αnx0VPl', 'not defined: #nothing', 'do not exist: Tnone'])
    expect(notes.join('\n')).toContain(left)
})

test.each([
  ['trees', '\n("a" :x "b)', 'f:2: a string is not closed'],
  ['trees', '("a")\n(((("S" . ""))\n', 'f:2: this ( is not closed'],
  ['trees', '("a")', 'f:1: a has no nodes after its header'],
  ['trees', '("a")\n(S)', 'f:2: expected a node'],
  ['trees', '', 'f: there is no tree to import'],
  ['templates', '@a <x> = 1!\n\n@b <x> 1!', 'f:3: expected a template or an equation, found <x>'],
  ['templates', '@a <x> = 1', 'f:1: the template @a does not end with !'],
  ['lexicon', '\n<<INDEX>>go<<ENTRY>>go<<TREES>>a', 'f:2: expected <<ENTRY>> and <<POS>>'],
  ['morphology', 'goes go', 'f:1: expected a lemma and a part of speech for goes'],
])('a faulty file of %s is named with its line: %j', (kind, text, message) => {
  expect(() => importWith({ [kind]: ['f', text] })).toThrow(message)
})
