import type { EditResult } from '#shared/api/views.ts'
import { isBlank, wordsOf, type Position, type Row } from '#shared/treebank/sentence.ts'
import { headsOf, NO_HEAD, ROOT } from '#shared/treebank/tree.ts'
import { arcOrigins, type ArcOrigin, type Worksheet } from '#shared/treebank/worksheet.ts'
import type { Preview } from '../state/editor.svelte.ts'
import { placeArcs, placeWords, type ArcPlace, type ArcRequest } from '#shared/treebank/arc-layout.ts'
import { FORM_SIZE, isRightToLeft, LABEL_SIZE, shortened, textWidth } from './measure-text.ts'

export interface ArcLook {
  readonly head: Position
  readonly dependent: Position
  readonly label: string
  /** The last three are drawn under the words: arcs that the tree does not have. */
  readonly kind: ArcOrigin | 'former' | 'annotated' | 'forbidden'
  readonly isMoved?: boolean
}

export type SceneArc = ArcLook & ArcRequest & ArcPlace

/** Everything in a diagram, with its place. */
export interface Scene {
  readonly width: number
  /** By position; entry 0 is unused. */
  readonly centres: readonly number[]
  readonly widths: readonly number[]
  readonly above: readonly SceneArc[]
  readonly below: readonly SceneArc[]
}

export function sceneOf(
  worksheet: Worksheet,
  words: readonly Row[],
  moved: EditResult['moved'],
  preview: Preview | undefined,
): Scene {
  const own = treeArcs(worksheet, words, moved)
  const [above, below] = [
    preview ? previewArcs(preview, own) : own,
    preview ? [] : absentArcs(worksheet, words, moved),
  ].map(measured)
  const widths = words.map(
    ({ form, upos }) => Math.max(textWidth(shortened(form), FORM_SIZE), textWidth(upos, LABEL_SIZE), 14) + 12,
  )
  // The sentence's own arcs take part even in a preview, so that words shift as little as possible.
  const placed = placeWords(widths, [...measured(own), ...(preview ? above.filter(({ isMoved }) => isMoved) : below)])
  const mirror = isRightToLeft(words.map(({ form }) => form))
    ? (x: number): number => placed.width - x
    : (x: number): number => x
  const place = (arcs: readonly (ArcLook & ArcRequest)[]): SceneArc[] =>
    placeArcs(arcs, placed.centres).map(({ from, to, labelAt, height }, index) => ({
      ...arcs[index],
      from: mirror(from),
      to: mirror(to),
      labelAt: mirror(labelAt),
      height,
    }))
  return {
    width: placed.width,
    centres: placed.centres.map(mirror),
    widths: [0, ...widths],
    above: place(above),
    below: place(below),
  }
}

function measured(arcs: readonly ArcLook[]): (ArcLook & ArcRequest)[] {
  return arcs.map((arc) => ({ ...arc, labelWidth: arc.label === '' ? 0 : textWidth(arc.label, LABEL_SIZE) + 8 }))
}

function treeArcs(worksheet: Worksheet, words: readonly Row[], moved: EditResult['moved']): ArcLook[] {
  const origins = arcOrigins(worksheet)
  return headsOf(words).flatMap((head, dependent) => {
    if (head === NO_HEAD) return []
    const { deprel } = words[dependent - 1]
    const isMoved = moved.some(({ word }) => word === dependent)
    return [
      { head, dependent, label: isBlank(deprel) ? '?' : shortened(deprel), kind: origins[dependent - 1], isMoved },
    ]
  })
}

function previewArcs({ heads, relations }: Preview, own: readonly ArcLook[]): ArcLook[] {
  return heads.slice(1).map((head, index) => {
    const same = own.find((arc) => arc.dependent === index + 1 && arc.head === head)
    return {
      head,
      dependent: index + 1,
      label: relations?.[index] ?? same?.label ?? '',
      kind: same?.kind ?? 'proposed',
      isMoved: !same,
    }
  })
}

function absentArcs({ annotation, marks }: Worksheet, words: readonly Row[], moved: EditResult['moved']): ArcLook[] {
  const annotated = wordsOf(annotation)
  const [annotatedHeads, heads] = [headsOf(annotated), headsOf(words)]
  const arcs = [
    ...marks.forbidden.map(([head, dependent]): ArcLook => ({
      head,
      dependent,
      label: 'forbidden',
      kind: 'forbidden',
    })),
    ...marks.superseded
      .filter(
        (word) =>
          annotatedHeads[word] !== NO_HEAD &&
          (annotatedHeads[word] !== heads[word] || annotated[word - 1].deprel !== words[word - 1].deprel),
      )
      .map((word): ArcLook => ({
        head: annotatedHeads[word],
        dependent: word,
        label: annotated[word - 1].deprel,
        kind: 'annotated',
      })),
    ...moved.map(({ word, from }): ArcLook => ({
      head: from,
      dependent: word,
      label: from === ROOT ? 'was root' : 'was',
      kind: 'former',
    })),
  ]
  return arcs.filter(
    (arc, index) => arcs.findIndex(({ head, dependent }) => head === arc.head && dependent === arc.dependent) === index,
  )
}
