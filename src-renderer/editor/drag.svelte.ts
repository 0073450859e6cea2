import type { Attachment } from 'svelte/attachments'
import { on } from 'svelte/events'

const THRESHOLD = 5
const EDGE = 48
const MOST_SCROLL_PER_FRAME = 24

/** A word or a phrase being dragged to its new head. Near the edge of `scroller`, the diagram scrolls along. */
export class WordDrag {
  /** Set once the pointer has moved far enough for this to be no click. */
  current = $state.raw<{ clientX: number; clientY: number }>()
  #press: { clientX: number; clientY: number } | undefined

  press({ clientX, clientY }: PointerEvent): void {
    this.#press = { clientX, clientY }
  }

  /** For the scroller. The pointer is followed across the whole window, and `drop` is told when it is let go. */
  follow(drop: (event: PointerEvent) => void): Attachment<HTMLElement> {
    return (scroller) => {
      const stops = [
        on(window, 'pointermove', (event) => this.#move(event, scroller)),
        on(window, 'pointerup', (event) => {
          drop(event)
          this.#end()
        }),
        on(window, 'pointercancel', () => this.#end()),
        on(window, 'keydown', ({ key }) => key === 'Escape' && this.#end()),
      ]
      return () => stops.forEach((stop) => stop())
    }
  }

  /** Where the pointer is in a drawing, in its own units. */
  pointIn(drawing: Element | undefined, scale: number): { x: number; y: number } | undefined {
    if (this.current === undefined || drawing === undefined) return undefined
    const { left, top } = drawing.getBoundingClientRect()
    return { x: (this.current.clientX - left) / scale, y: (this.current.clientY - top) / scale }
  }

  #move({ clientX, clientY }: PointerEvent, scroller: HTMLElement): void {
    const press = this.#press
    if (press === undefined) return
    const isNew = this.current === undefined
    if (isNew && Math.hypot(clientX - press.clientX, clientY - press.clientY) < THRESHOLD) return
    this.current = { clientX, clientY }
    if (isNew) this.#scrollAlong(scroller)
  }

  #end(): void {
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
