import { COMMANDS, type CommandId } from '#shared/api/commands.ts'
import { chordOf } from '../ui/keys.ts'
import { focusTree, isAvailable, perform } from './actions.ts'
import { editor } from './editor.svelte.ts'
import { layout } from './layout.svelte.ts'
import { notices } from './notices.svelte.ts'
import { workbench } from './workbench.svelte.ts'

const COMMAND_IDS = Object.keys(COMMANDS) as CommandId[]
/** Chords that a text field has its own use for. */
const TEXT_EDITING = new Set<CommandId | undefined>(['undo', 'redo'])

function isTyping(): boolean {
  return (
    document.activeElement?.matches('input:not([type=checkbox], [type=radio]), textarea, select, .cm-content') ?? false
  )
}

export function handleKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || layout.dialog !== undefined) return
  const chord = chordOf(event)
  const command = COMMAND_IDS.find((id) => COMMANDS[id].keys.includes(chord) && isAvailable(id))
  if (chord === 'Escape') return cancel()
  if (isTyping() && (!chord.startsWith('Mod+') || TEXT_EDITING.has(command))) return
  if (!workbench.isShowing && editor.mode.kind === 'head' && chooseHeadByKey(chord, editor.mode))
    return event.preventDefault()
  if (
    command === undefined ||
    ((chord === 'Space' || chord === 'Enter') && document.activeElement?.matches('button, input, summary'))
  )
    return
  event.preventDefault()
  perform(command)
}

export function handleMenuCommand(id: string): void {
  const command = id as CommandId
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else reaches a text field's own history
  if (TEXT_EDITING.has(command) && document.activeElement?.matches('input, textarea')) document.execCommand(command)
  else if (layout.dialog === undefined) perform(command)
}

function cancel(): void {
  editor.select(editor.selected)
  editor.preview = workbench.form = workbench.refusal = undefined
  notices.dismiss()
  focusTree()
}

/** Returns whether the key had a meaning for choosing a head. */
function chooseHeadByKey(chord: string, { candidate, typed }: { candidate: number; typed: string }): boolean {
  const last = editor.words.length
  if (chord === 'Enter') {
    void editor.edit({ kind: 'attach', word: editor.selected, head: candidate })
  } else if (chord === 'ArrowLeft' || chord === 'ArrowRight') {
    const next = (from: number): number => (from + (chord === 'ArrowLeft' ? last : 1)) % (last + 1)
    editor.mode = {
      kind: 'head',
      candidate: next(candidate) === editor.selected ? next(editor.selected) : next(candidate),
      typed: '',
    }
  } else if (/^\d$/.test(chord)) {
    const digits = Number(typed + chord) <= last ? typed + chord : chord
    editor.mode = { kind: 'head', candidate: Math.min(last, Number(digits)), typed: digits }
  } else {
    return false
  }
  return true
}
