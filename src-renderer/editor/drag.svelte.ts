import type { Slot } from '#shared/treebank/diagram.ts'

const THRESHOLD = 5
const EDGE = 48
const MOST_SCROLL_PER_FRAME = 24

/** A word being dragged to its new head. Near the edge of `scroller`, the diagram scrolls along. */
export class WordDrag {
  /** Set once the pointer has moved far enough for this to be no click. */
  current = $state.raw<{ word: Slot; clientX: number; clientY: number }>()
  #press: { word: Slot; clientX: number; clientY: number } | undefined

  press(word: Slot, { clientX, clientY }: PointerEvent): void {
    this.#press = { word, clientX, clientY }
  }

  move({ clientX, clientY }: PointerEvent, scroller: HTMLElement): void {
    const press = this.#press
    if (press === undefined) return
    const isNew = this.current === undefined
    if (isNew && Math.hypot(clientX - press.clientX, clientY - press.clientY) < THRESHOLD) return
    this.current = { word: press.word, clientX, clientY }
    if (isNew) this.#scrollAlong(scroller)
  }

  end(): void {
    this.current = this.#press = undefined
  }

  #scrollAlong(scroller: HTMLElement): void {
    const { current } = this
    if (current === undefined) return
    const { left, right } = scroller.getBoundingClientRect()
    const beyond = Math.max(0, current.clientX - (right - EDGE)) - Math.max(0, left + EDGE - current.clientX)
    if (beyond !== 0) {
      scroller.scrollLeft += Math.max(-MOST_SCROLL_PER_FRAME, Math.min(MOST_SCROLL_PER_FRAME, beyond / 3))
      // The pointer is over another part of the diagram now.
      this.current = { ...current }
    }
    requestAnimationFrame(() => this.#scrollAlong(scroller))
  }
}
