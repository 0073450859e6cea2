import { keysOf, type CommandId } from '#shared/api/commands.ts'
import { chordLabel } from '../ui/keys.ts'
import { session } from './session.svelte.ts'

/** A command's keys, as the user has set them. */
export function boundKeys(id: CommandId): readonly string[] {
  return keysOf(id, session.app?.preferences.keys)
}

/** Its first key as it is shown, or nothing if it has none left. */
export function keyLabel(id: CommandId): string {
  return chordLabel(boundKeys(id).at(0) ?? '')
}

/** For a tooltip. */
export function withKey(text: string, id: CommandId): string {
  return keyLabel(id) === '' ? text : `${text} (${keyLabel(id)})`
}
