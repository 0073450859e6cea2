import { parseConllu } from '../formats/conllu.ts'

/** CoNLL-U from lines whose cells are divided by spaces, with the blank cells at the end left out. */
export function conllu(text) {
  const row = (line) => [...line.split(/ +/), ...Array(10).fill('_')].slice(0, 10).join('\t')
  const lines = text
    .trim()
    .split('\n')
    .map((line) => line.trim())
  return `${lines.map((line) => (line === '' || line.startsWith('#') ? line : row(line))).join('\n')}\n\n`
}

/** A sentence from words written `form/head/relation/UPOS`. */
export function sentenceOf(words) {
  const rows = words.split(' ').map((word, index) => {
    const [form, head = '_', relation = '_', upos = '_'] = word.split('/')
    return `${index + 1} ${form} _ ${upos} _ _ ${head} ${relation}`
  })
  return parseConllu(conllu(rows.join('\n')))[0]
}

/** Everything that a valid file may hold, and the faults that people import a file to fix. */
export const AWKWARD_FILE = conllu(`
  # newdoc
  # sent_id = twice
  #no space, then a trailing\ttab
  # text = Sue can't, Cafe\u0301 "<b>".
  1 Sue Sue PROPN NNP Number=Sing 2 nsubj 2:nsubj|3.1:nsubj free-form,misc=a=b
  2-3 can't _ _ _ Typo=Yes _ _ _ SpaceAfter=No
  2 ca can AUX MD _ 0 root 0:root
  3 n't not PART RB _ 2 advmod 2:advmod
  3.1 go go VERB VB _ _ _ 2:conj CopyOf=2
  4 , , PUNCT , _ 2 punct 2:punct
  5 Cafe\u0301 _ X _ _ 2 dep 2:dep
  6 "<b>" _ X _ _ 2 dep 2:dep

  # sent_id = twice
  1 Nothing
  2 yet

  1 Round _ _ _ _ 2 dep
  2 about _ _ _ _ 1 dep
  # a comment out of place
  3 # _ _ _ _ 9 dep
`)

/** What one format or another would take for its own markup. None has a space, so each fits any field. */
export const MARKUP = [
  '<img/src=x/onerror=alert(1)>',
  ']]></text>&amp;',
  '"\'',
  '\\input{x}%$&',
  '=SUM(A1)',
  '#EOS',
  '$&{{a}}',
  '__proto__',
]
