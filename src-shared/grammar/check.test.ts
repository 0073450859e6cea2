import { readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { readLtag } from '../formats/ltag-reader.ts'
import { checkGrammar, describeProblem, usableGrammar } from './check.ts'

const problemsOf = (text) => checkGrammar(text).problems.map((problem) => describeProblem('g', text, problem))
const SOUND = 'tree a (S <>)\nword x a\n'

test.each([
  [
    'tre a (S <>)',
    'g:1:1: expected start, tree, family, word, default, tag, lemma, form, guess, template or clitic, found “tre”',
  ],
  ['tree a S <>', 'g:1:8: expected ( to start the tree, found “S”'],
  ['tree a (S (V <>)\nword x a', 'g:1:17: expected ) to close (S, found the end of the line'],
  ['tree a (S <>', 'g:1:13: expected ) to close (S, found the end of the file'],
  ['tree a (S <>))', 'g:1:14: expected the end of the line after the tree, found “)”'],
  ['tree a (S\n  NP <>)', 'g:2:3: expected NP! for a site, NP* for a foot or "NP" for a fixed word, found “NP”'],
  ['tree a (S ())', 'g:1:12: expected a label, found “))”'],
  ['tree a (S (NP) <>)', 'g:1:14: expected a node'],
  ['tree a (S@XA <>)', 'g:1:11: expected NA, OA or SA after @'],
  ['tree a (S@SA <>)', 'g:1:13: expected { and the trees that may adjoin'],
  ['tree a (S@SA{a b} <>)', 'g:1:15: expected , or }'],
  ['tree a (S S*@NA <>)', 'g:1:13: expected no constraint here'],
  ['tree a (S "to <>)', 'g:1:11: expected some text and a closing "'],
  ['tree a=heavy (S <>)', 'g:1:8: expected a number as the weight'],
  ['word 😀', 'g:1:7: expected the name of a tree or family, found the end of the file'],
  [`tree a ${'(S '.repeat(5000)}`, 'expected a tree at most 100 levels deep'],
  ['tree a (S NP!)', 'g:1:6: a has no anchor'],
  ['tree a (S <> <>)', 'g:1:14: a has more than one anchor'],
  ['tree a (S <> S* S*)', 'g:1:17: a has more than one foot'],
  ['tree a (S <> VP*)', 'g:1:14: a has the foot VP* but the root S'],
  [`${SOUND}tree a (S <>)`, 'g:3:6: there is already a tree called a'],
  [`${SOUND}family a a`, 'g:3:8: a is the name of a tree'],
  [`${SOUND}word y b`, 'g:3:8: there is no tree or family called “b”'],
  ['tree a (S@OA{b} <>)', 'g:1:14: there is no tree or family called “b”'],
])('%# is an error with its line and column', (text, message) => {
  expect(problemsOf(text)).toEqual([expect.stringContaining(message)])
  expect(() => usableGrammar(text, 'g')).toThrow(message)
})

test('every faulty declaration is reported, and none of their consequences', () => {
  expect(
    problemsOf('tree a (S NP <>)\nword x a\ntree b (S\nword y b\nword z').map((line) => line.split(': ')[0]),
  ).toEqual(['g:1:11', 'g:3:10', 'g:5:7'])
})

test.each([
  ['tree b (S NP! <>)\nword y b', 'nothing can fill the site NP! (1.1) of b'],
  ['tree b (S S!{b} <>)\nword y b', 'the trees that fit can never be finished'],
  ['tree b (S@OA <>)\nword y b', 'nothing can make the obligatory adjunction'],
  ['tree b (S <>)', 'no word anchors b'],
  ['tree b (VP <> VP*)\nword y b', 'nothing can use b'],
  ['start CP', 'no word anchors an initial tree with the start label CP'],
])('%j is a warning, and the grammar still loads', (lines, message) => {
  expect(problemsOf(SOUND + lines)).toEqual([expect.stringMatching(/^g:\d+:\d+: warning: /)])
  expect([problemsOf(SOUND + lines)[0].includes(message), checkGrammar(SOUND + lines).isUsable]).toEqual([true, true])
})

test('families, weights, case and defaults give a word its trees', () => {
  const grammar = usableGrammar(
    `family all a=1 inner   # a family may come before its members
     family inner b all
     tree a=0.5 (S <>)
     tree b (S@SA{inner} <>)
     word "#" all=-2 b=9
     word ( a
     word she b
     default NOUN a
     default * b`,
    'g',
  )
  const treesOf = (form, tags) =>
    grammar.candidatesFor({ form, tags }).map(({ tree, weight }) => `${tree.name} ${weight}`)
  expect([treesOf('#'), treesOf('('), treesOf('She')]).toEqual([['a -0.5', 'b -2'], ['a 0.5'], ['b 0']])
  expect([treesOf('new', ['NOUN']), treesOf('new', ['VERB']), treesOf('new')]).toEqual([
    ['a 0.5', 'b 0'],
    ['b 0'],
    ['a 0.5', 'b 0'],
  ])
})

test('any damage to a grammar gives problems inside its text, and never a crash', async () => {
  const text = 'start S\ntree a=1 (S@OA{b} NP!{a} # c\n (V <> "x") <e>)\ntree b (S <> S*)\nfamily f a b\nword "w" f=2\n'
  const survives = fc.property(fc.nat(text.length), fc.nat(9), fc.string({ maxLength: 4 }), (at, cut, added) => {
    const damaged = text.slice(0, at) + added + text.slice(at + cut)
    expect(checkGrammar(damaged).problems.filter(({ from, to }) => !(from <= to && to <= damaged.length))).toEqual([])
  })
  await fc.assert(survives, { seed: 1, numRuns: 3000 })
})

test.each([
  ['tree a (S[case] <>)', 'g:1:15: expected = and a value after case'],
  ['tree a (S[case=nom <>)', 'g:1:20: expected a feature'],
  ['tree a (S[@x] <>)', 'g:1:11: expected a feature'],
  ['tree a (S[x:] (A[x:] <>))', 'g:1:15: a has two nodes called x'],
  ['tree a (S <>)\nword w a [@x]', 'g:2:1: there is no template called “x”'],
  ['tree a (S <>)\nword w a [<up>]', "g:2:11: expected the name of the co-anchor's node first"],
  ['tree a (S <>)\nword w a [f=1\nword v a', 'g:2:14: expected a feature'],
  ['template t\ntemplate t', 'g:2:10: there is already a template called t'],
  ['form went go', 'g:1:13: expected a part of speech'],
  ['guess ing V', 'g:1:7: expected a shape'],
  ["clitic n't", "g:1:8: expected a clitic, such as *n't"],
  ['tree a (S[f=?x, f=1] (A[f=?x, f=2] <>))\nword w a', 'g:1:8: warning: a contradicts itself: f is'],
  ['tree a (S <>)\nword w a [PL: <up>]', 'g:2:1: warning: no tree of “w” has a node called PL'],
])('a fault of features is named with its place: %j', (text, message) => {
  expect(problemsOf(text)).toEqual([expect.stringContaining(message)])
})

test('reading an edited text with the help of the earlier one gives what reading it afresh gives', async () => {
  const text = readFileSync('resources/grammars/English-agreement.ltag', 'utf8') + 'tree z (S@OA{noun} <>) # end\n'
  const earlier = readLtag(text)
  const inserts = fc.constantFrom('', ' ', '\n', '#', 'x', ')', '[', ',\n', ' noun', '\nword w noun\n', 'tree t (S <>')
  const same = fc.property(
    fc.noBias(fc.nat(text.length)),
    fc.constantFrom(0, 0, 1, 2, 90),
    inserts,
    (at, removed, insert) => {
      const edited = text.slice(0, at) + insert + text.slice(at + removed)
      expect(readLtag(edited, earlier)).toEqual(readLtag(edited))
    },
  )
  await fc.assert(same, { seed: 5, numRuns: 600 })
})
