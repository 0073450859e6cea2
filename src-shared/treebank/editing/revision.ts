import { withPhrasesCarried } from '../../phrases/rewording.ts'
import { hasPhrases, siteText, withSiteOf, withSpineOf } from '../../phrases/spines.ts'
import { withArc } from '../enhanced.ts'
import { BLANK, isBlank, mapWords, TAG_COLUMNS, wordsOf, type Position, type Row, type Sentence } from '../sentence.ts'
import { headCell, headsOf, NO_HEAD, ROOT, type Arc } from '../tree.ts'
import { arcOrigins, shownSentence, spineOrigins, type Marks, type Worksheet } from '../worksheet.ts'
import type { Revision } from './draft.ts'

/**
 * The worksheet that shows a revision of what it showed. What the parser proposed stays a proposal where the revision
 * left it alone. With `isRestructuring`, it also stays one where it had to change, as when its head was deleted.
 */
export function revised(worksheet: Worksheet, revision: Revision, isRestructuring: boolean): Worksheet {
  const { annotation, parse, marks } = worksheet
  const { sources } = revision
  const before = shownSentence(worksheet)
  const isPhrasal = hasPhrases(before)
  const isReworded = sources.length !== wordsOf(before).length + 1 || isJoined(before, revision)
  const sentence = isPhrasal && isRestructuring && isReworded ? withPhrasesCarried(before, revision) : revision.sentence
  const [shown, own, words] = [before, annotation, sentence].map(wordsOf)
  const [origins, spines] = [arcOrigins(worksheet), spineOrigins(worksheet)]
  const [shownHeads, ownHeads, heads] = [shown, own, words].map(headsOf)
  const positions = words.map((_, index) => index + 1)
  const heirOf = (source: Position): Position => sources.indexOf(source)

  const keepsArc = (position: Position): boolean => {
    const source = sources[position]
    if (source === undefined) return false
    const isSame =
      sources[heads[position]] === shownHeads[source] &&
      words[position - 1].deprel === shown[source - 1].deprel &&
      (!isPhrasal || siteText(words[position - 1]) === siteText(shown[source - 1]))
    return isSame || isRestructuring
  }
  const keepsSpine = (position: Position): boolean => {
    const [word, source] = [words[position - 1], sources[position]]
    return source !== undefined && (isRestructuring || withSpineOf(word, shown[source - 1]) === word)
  }
  const keepsBoth = (position: Position): boolean => keepsArc(position) && keepsSpine(position)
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
    // What the parser has replaced is kept to be restored, until a part of it is annotated anew.
    const old = marks.superseded.includes(source) && !keepsBoth(position) ? undefined : own[source - 1]
    const tagged = keepsTags(position) ? { ...word, lemma, upos, xpos, feats } : word
    const spined = spines[source - 1] === 'proposed' && keepsSpine(position) ? withSpineOf(tagged, old) : tagged
    if (origins[source - 1] !== 'proposed' || !keepsArc(position)) return spined
    const sited = isPhrasal ? withSiteOf(spined, old) : spined
    if (old === undefined || ownHeads[source] === NO_HEAD) return { ...sited, head: BLANK, deprel: BLANK }
    const head = heirOf(ownHeads[source])
    return head < 0 || head === position || heirOf(source) !== position
      ? spined
      : withArc(sited, headCell(words, head), deprel)
  }

  const carried = (marked: readonly Position[], stays: (position: Position) => boolean): Position[] =>
    positions.filter((position) => marked.includes(sources[position] ?? NO_HEAD) && stays(position))
  const newMarks: Marks = {
    freed: carried(marks.freed, keepsBoth),
    superseded: carried(marks.superseded, keepsBoth),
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
  const differs = (word: Row, other: Row): boolean =>
    columns.some((key) => word[key] !== other[key]) || withSiteOf(withSpineOf(word, other), other) !== word
  return before.length !== after.length || before.some((word, at) => differs(word, after[at]))
}

/** Whether two trees have become one. */
function isJoined(before: Sentence, { sentence }: Revision): boolean {
  const [old, now] = [before, sentence].map((own) => headsOf(wordsOf(own)).filter((head) => head === ROOT).length)
  return now < old
}
