import { importXtag } from '../formats/xtag/import.ts'

const node = (label, subscript = '', marks = '', ...children) =>
  `(((("${label}" . "${subscript}")) ${marks}) ${children.join(' ')})`
const tree = (name, equations, root) =>
  `("${name}" :Unification-Equations "\n${equations}\n" :COMMENTS "A \\"tree\\".")\n ${root}\n`

export const XTAG_TOY = {
  description: [
    'toy.gram',
    '; A toy.\n(defgrammar toy (:default-pathname "" :start-feature "<mode> = ind/imp <wh> = <inv>") (:tree-files "lex"))',
  ],
  trees: [
    'Tnx0V_pl.trees',
    tree(
      '\x02nx0VPl',
      'S_r.b:<mode> = Gone.t:<m>\nGone.t:<m> = V.t:<mode>\nNP_0:<agr num> = V:<agr num>',
      node(
        'S',
        'r',
        '',
        node('NP', '0', ':SUBSTP T'),
        node('PL', '', ':headp T'),
        node('V', '', ':headp T :constraints "NA"'),
        node('PP', '', '', node('by'), node('\x06', 'w')),
      ),
    ),
  ],
  templates: [
    'templates.lex',
    '; Features.\n@sg <agr num> = sing!\n@PRES <mode> = ind, @sg! ; both\n#sg V.b:<x> = NP_0:<y>!',
  ],
  lexicon: [
    'syntax.flat',
    '<<INDEX>>go<<ENTRY>>go<<POS>>V<<ENTRY>>up<<POS>>PL<<FAMILY>>Tnx0VPl Tnone<<FEATURES>>#sg #nothing\n',
  ],
  morphology: ['morph.flat', 'goes \t\tgo\tVerb pres#goes\tN\n'],
  mapping: ['x.mapping', 'V -> Verb\n'],
}

export function importWith(changes = {}) {
  const files = Object.entries({ ...XTAG_TOY, ...changes }).map(([kind, [name, text]]) => [kind, [{ name, text }]])
  return importXtag({ defaults: [], counts: [], ...Object.fromEntries(files) })
}
