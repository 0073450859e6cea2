import { formatConllu } from '../../formats/conllu.ts'
import { isBlank, TAG_COLUMNS, wordsOf, type Position, type Row, type Sentence } from '../sentence.ts'
import { headsOf, NO_HEAD } from '../tree.ts'
import { counterpartsOf } from '../word-alignment.ts'

/** A word in two versions of a sentence. Positions are all those of the first version. */
export interface WordPair {
  readonly position: Position
  readonly mine: Row
  readonly theirs: Row
  readonly myHead: Position
  /** NO_HEAD if they gave none, or one that the first version lacks. */
  readonly theirHead: Position
}

export function wordPairsOf(mine: Sentence, theirs: Sentence): WordPair[] {
  const [words, others] = [mine, theirs].map(wordsOf)
  const [heads, otherHeads] = [words, others].map(headsOf)
  const counterparts = counterpartsOf(words, others)
  return words.flatMap((word, index) => {
    const [position, other] = [index + 1, counterparts[index + 1]]
    if (other === undefined) return []
    const theirHead = otherHeads[other] === NO_HEAD ? NO_HEAD : counterparts.indexOf(otherHeads[other])
    return [{ position, mine: word, theirs: others[other - 1], myHead: heads[position], theirHead }]
  })
}

export function arcsDiffer({ mine, theirs, myHead, theirHead }: WordPair): boolean {
  return !isBlank(theirs.head) && (myHead !== theirHead || mine.deprel !== theirs.deprel)
}

/** A version that left a word untagged has no opinion on its tags. */
export function differingTags({ mine, theirs }: WordPair): (typeof TAG_COLUMNS)[number][] {
  const hasOpinion = (column: (typeof TAG_COLUMNS)[number]): boolean =>
    !isBlank(column === 'feats' ? theirs.upos : theirs[column])
  return TAG_COLUMNS.filter((column) => hasOpinion(column) && mine[column] !== theirs[column])
}

export function haveSameWords(mine: Sentence, theirs: Sentence): boolean {
  const [forms, otherForms] = [mine, theirs].map((sentence) => wordsOf(sentence).map(({ form }) => form))
  return forms.join('\t') === otherForms.join('\t')
}

/** The lines that each of two versions has and the other lacks. */
export function changedLines(before: Sentence, after: Sentence): { removed: string[]; added: string[] } {
  const [old, fresh] = [before, after].map((sentence) => formatConllu(sentence).split('\n'))
  return { removed: old.filter((line) => !fresh.includes(line)), added: fresh.filter((line) => !old.includes(line)) }
}
