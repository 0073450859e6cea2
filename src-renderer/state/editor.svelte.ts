import type { EditResult, SentenceView } from '#shared/api/views.ts'
import { messageOf } from '#shared/errors.ts'
import type { Edit } from '#shared/treebank/edits.ts'
import { wordsOf, type Position, type TagColumn } from '#shared/treebank/sentence.ts'
import { headsOf, isRooted } from '#shared/treebank/tree.ts'
import { arcOrigins, shownSentence } from '#shared/treebank/worksheet.ts'
import { Yields } from '#shared/treebank/yields.ts'
import { call } from '../shell/api.ts'

export type PickedColumn = TagColumn | 'deprel'

/** What the keyboard is doing. In `head` mode, `typed` holds the digits of a word's number so far. */
export type Mode =
  | { readonly kind: 'select' }
  | { readonly kind: 'head'; readonly candidate: Position; readonly typed: string }
  | { readonly kind: 'pick'; readonly column: PickedColumn }

/** Another tree over the same words, shown for a moment in place of the sentence's own. */
export interface Preview {
  readonly caption: string
  readonly heads: readonly number[]
  readonly relations?: readonly string[]
  readonly atFault?: readonly Position[]
}

/** The open sentence, and what the annotator is doing with it. */
class Editor {
  sentence = $state.raw<SentenceView>()
  selected = $state<Position>(1)
  /** The words whose yields are shown in place of the selected word's. */
  spotlight = $state.raw<readonly Position[]>([])
  mode = $state.raw<Mode>({ kind: 'select' })
  preview = $state.raw<Preview>()
  moved = $state.raw<EditResult['moved']>([])
  refusal = $state<string>()

  readonly shown = $derived(this.sentence && shownSentence(this.sentence.worksheet))
  readonly words = $derived(this.shown ? wordsOf(this.shown) : [])
  readonly heads = $derived(headsOf(this.words))
  readonly origins = $derived(this.sentence ? arcOrigins(this.sentence.worksheet) : [])
  readonly yields = $derived(this.words.length > 0 && isRooted(this.heads) ? new Yields(this.heads) : undefined)
  readonly word = $derived(this.words.at(this.selected - 1))

  #wanted: number | undefined

  async open(id: number | undefined): Promise<void> {
    this.#wanted = id
    const sentence = id === undefined ? undefined : await call('sentences.open', { sentence: id })
    if (this.#wanted !== id || JSON.stringify(sentence) === JSON.stringify(this.sentence)) return
    if (sentence?.id !== this.sentence?.id) {
      this.selected = 1
      this.mode = { kind: 'select' }
      this.spotlight = []
    }
    this.#show(sentence)
  }

  /** Picks up changes that were made elsewhere. */
  reload(): Promise<void> {
    return this.open(this.#wanted)
  }

  select(word: Position): void {
    this.selected = Math.max(1, Math.min(this.words.length, word))
    this.mode = { kind: 'select' }
    this.spotlight = []
    this.refusal = undefined
  }

  edit(edit: Edit): Promise<void> {
    return this.#change((sentence) => call('sentences.edit', { sentence, edit }))
  }

  parse(): Promise<void> {
    return this.#change((sentence) => call('sentences.parse', { sentence }))
  }

  async #change(request: (sentence: number) => Promise<EditResult>): Promise<void> {
    const id = this.sentence?.id
    if (id === undefined) return
    this.mode = { kind: 'select' }
    const started = performance.now()
    try {
      const { sentence, moved, decodingProblem } = await request(id)
      if (this.#wanted !== id) return
      this.#show(sentence)
      this.moved = moved
      if (decodingProblem !== null)
        this.refusal = `The edit is saved, but the sentence was not parsed again. ${decodingProblem}`
      // For the browser's profiler and the benchmark: a timer set in a frame fires once that frame is painted.
      requestAnimationFrame(() => setTimeout(() => performance.measure('correction', { start: started })))
    } catch (error) {
      this.refusal = messageOf(error)
    }
  }

  #show(sentence: SentenceView | undefined): void {
    this.sentence = sentence
    this.moved = []
    this.preview = this.refusal = undefined
  }
}

export const editor = new Editor()
