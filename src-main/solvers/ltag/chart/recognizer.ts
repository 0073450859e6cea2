import type { Budget } from '../limits.ts'
import { after, ANYWHERE, before, endOf, inSequence, NO_COVER, startOf, wrapped, type Cover } from './covers.ts'

/** How a state takes part in a rule. A role's partner is the one with the last bit flipped. */
export const [LEFT, RIGHT, HOST, GUEST] = [0, 1, 2, 3]

interface Rule {
  readonly partner: State
  readonly result: State
}

/** A part of a tree, and all that it has been found to cover. Trees that have the same part share its state. */
export class State {
  readonly id: number
  readonly hasFoot: boolean
  readonly covers = new Set<Cover>()
  /** The states that cover whatever this one does. */
  readonly copies: State[] = []
  /** By role. */
  readonly rules: (Rule[] | undefined)[] = []
  readonly waiting: (Map<number, Cover[]> | undefined)[] = []

  constructor(id: number, hasFoot: boolean) {
    this.id = id
    this.hasFoot = hasFoot
  }
}

export function addRule(role: typeof LEFT, first: State, second: State, result: State): void {
  ;(first.rules[role] ??= []).push({ partner: second, result })
  ;(second.rules[role + 1] ??= []).push({ partner: first, result })
}

/** The key under which a cover waits for partners whose own joint is ANYWHERE. */
const ALL = 255

/** Finds every cover of every state, from some seeds. It keeps no edges: the forest is read off afterwards. */
export function recognize(seeds: readonly (readonly [State, Cover])[], budget: Budget): void {
  const states: State[] = []
  const covers: Cover[] = []
  const add = (state: State, cover: Cover): void => {
    if (cover === NO_COVER || state.covers.has(cover)) return
    budget.spend()
    state.covers.add(cover)
    states.push(state)
    covers.push(cover)
  }
  for (const [state, cover] of seeds) add(state, cover)

  for (let state = states.pop(); state !== undefined; state = states.pop()) {
    const cover = covers.pop() ?? NO_COVER
    for (const copy of state.copies) add(copy, cover)
    for (let role = LEFT; role <= GUEST; role++) {
      const rules = state.rules[role]
      if (rules === undefined) continue
      const [first, second] = jointsOf(state, cover, role)
      const waiting = (state.waiting[role] ??= new Map<number, Cover[]>())
      for (const key of keysOf([first, ALL], role < HOST ? [ALL] : [second, ALL])) {
        const others = waiting.get(key)
        if (others === undefined) waiting.set(key, [cover])
        else others.push(cover)
      }
      const keys = keysOf(meeting(first), meeting(second))
      for (const { partner, result } of rules) {
        const theirs = partner.waiting[role ^ 1]
        if (theirs === undefined) continue
        for (const key of keys) {
          const others = theirs.get(key)
          if (others === undefined) continue
          // A try that finds nothing new is far cheaper than a step, but there can be very many.
          budget.spend(others.length / 64)
          for (const other of others) add(result, combined(role, state, cover, partner, other))
        }
      }
    }
  }
}

/** The fence posts at which a cover must meet its partner. */
function jointsOf({ hasFoot }: State, cover: Cover, role: number): [number, number] {
  const last = hasFoot ? after(cover) : before(cover)
  if (role === LEFT) return [endOf(last), ANYWHERE]
  if (role === RIGHT) return [startOf(before(cover)), ANYWHERE]
  return role === HOST ? [startOf(before(cover)), endOf(last)] : [endOf(before(cover)), startOf(last)]
}

function meeting(joint: number): number[] {
  return joint === ANYWHERE ? [ALL] : [joint, ANYWHERE]
}

function keysOf(firsts: readonly number[], seconds: readonly number[]): number[] {
  const keys: number[] = []
  for (const first of firsts) for (const second of seconds) keys.push((first << 8) | second)
  return keys
}

function combined(role: number, state: State, cover: Cover, partner: State, other: Cover): Cover {
  if (role === LEFT) return inSequence(cover, other, state.hasFoot)
  if (role === RIGHT) return inSequence(other, cover, partner.hasFoot)
  return role === HOST ? wrapped(cover, other, state.hasFoot) : wrapped(other, cover, partner.hasFoot)
}
