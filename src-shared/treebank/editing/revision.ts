import { withArc } from '../enhanced.ts'
import { BLANK, isBlank, mapWords, TAG_COLUMNS, wordsOf, type Position, type Row } from '../sentence.ts'
import { headCell, headsOf, NO_HEAD, type Arc } from '../tree.ts'
import { arcOrigins, shownSentence, type Marks, type Worksheet } from '../worksheet.ts'
import type { Revision } from './draft.ts'

/**
 * The worksheet that shows a revision of what it showed. What the parser proposed stays a proposal where the revision
 * left it alone. With `isRestructuring`, it also stays one where it had to change, as when its head was deleted.
 */
export function revised(worksheet: Worksheet, { sentence, sources }: Revision, isRestructuring: boolean): Worksheet {
  const { annotation, parse, marks } = worksheet
  const [shown, own, words] = [shownSentence(worksheet), annotation, sentence].map(wordsOf)
  const origins = arcOrigins(worksheet)
  const [shownHeads, ownHeads, heads] = [shown, own, words].map(headsOf)
  const positions = words.map((_, index) => index + 1)
  const heirOf = (source: Position): Position => sources.indexOf(source)

  const keepsArc = (position: Position): boolean => {
    const source = sources[position]
    if (source === undefined) return false
    const isSame =
      sources[heads[position]] === shownHeads[source] && words[position - 1].deprel === shown[source - 1].deprel
    return isSame || isRestructuring
  }
  const keepsTags = (position: Position): boolean => {
    const source = sources[position]
    const isSame = (column: (typeof TAG_COLUMNS)[number]): boolean =>
      words[position - 1][column] === shown[(source ?? 0) - 1][column]
    return source !== undefined && (TAG_COLUMNS.every(isSame) || (isRestructuring && isBlank(own[source - 1].upos)))
  }
  const ownPart = (word: Row, position: Position): Row => {
    const source = sources[position]
    if (source === undefined) return word
    const { lemma, upos, xpos, feats, deprel } = own[source - 1]
    const tagged = keepsTags(position) ? { ...word, lemma, upos, xpos, feats } : word
    if (origins[source - 1] !== 'proposed' || !keepsArc(position)) return tagged
    if (ownHeads[source] === NO_HEAD) return { ...tagged, head: BLANK, deprel: BLANK }
    const head = heirOf(ownHeads[source])
    return head < 0 || head === position || heirOf(source) !== position
      ? tagged
      : withArc(tagged, headCell(words, head), deprel)
  }

  const carried = (marked: readonly Position[], stays: (position: Position) => boolean): Position[] =>
    positions.filter((position) => marked.includes(sources[position] ?? NO_HEAD) && stays(position))
  const newMarks: Marks = {
    freed: carried(marks.freed, keepsArc),
    superseded: carried(marks.superseded, keepsArc),
    partlyTagged: carried(marks.partlyTagged, keepsTags),
    uncheckedDeps: carried(marks.uncheckedDeps, () => true),
    forbidden: marks.forbidden
      .map(([head, dependent]): Arc => [heirOf(head), heirOf(dependent)])
      .filter(([head, dependent]) => head >= 0 && dependent > 0 && heads[dependent] !== head),
    parseIsCurrent: marks.parseIsCurrent && !mattersToParser(shown, words),
  }
  if (parse === null) return { annotation: sentence, parse, marks: newMarks }
  const newParse = mattersToParser(shown, words) ? { comments: [], rows: words } : parse
  return { annotation: mapWords(sentence, ownPart), parse: newParse, marks: newMarks }
}

function mattersToParser(before: readonly Row[], after: readonly Row[]): boolean {
  const columns = ['id', 'form', ...TAG_COLUMNS, 'head', 'deprel'] as const
  return (
    before.length !== after.length || before.some((word, at) => columns.some((key) => word[key] !== after[at][key]))
  )
}
