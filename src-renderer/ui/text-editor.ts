import { defaultKeymap } from '@codemirror/commands'
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language'
import { searchKeymap } from '@codemirror/search'
import { Annotation, StateEffect, StateField, type Extension } from '@codemirror/state'
import { Decoration, EditorView, keymap, lineNumbers, type DecorationSet } from '@codemirror/view'
import { tags } from '@lezer/highlight'
import type { Range } from '#shared/grammar/elementary-tree.ts'
import { perform } from '../state/actions.ts'

/** On changes that did not come from typing in the editor. */
export const fromOutside = Annotation.define<true>()
export const setSpotlight = StateEffect.define<Range | undefined>()

const spotlight = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, transaction) => {
    const effect = transaction.effects.find((other) => other.is(setSpotlight))
    if (effect === undefined) return marks.map(transaction.changes)
    return effect.value
      ? Decoration.set(Decoration.mark({ class: 'spotlight' }).range(effect.value.from, effect.value.to))
      : Decoration.none
  },
  provide: (field) => EditorView.decorations.from(field),
})

const TOKENS = {
  ltag: [
    [/#.*/, 'comment'],
    [/"(?:[^"\\]|\\.)*"|<e?>/, 'string'],
    [/@[NOS]A|\{[^}]*\}|=[-+.\de]+/, 'meta'],
    [/[^\s()!*@{}"<>]+[!*]/, 'typeName'],
    [/[()]/, 'paren'],
    [/[^\s()@{"<=]+/, null],
  ],
  suite: [
    [/#.*/, 'comment'],
    [/\*.*/, 'meta'],
    [/.+/, null],
  ],
} as const

function language(name: keyof typeof TOKENS): Extension {
  return StreamLanguage.define({
    languageData: { commentTokens: { line: '#' } },
    token: (stream) => {
      if (name === 'ltag' && stream.sol() && stream.match(/\s*(start|tree|family|word|default)(?=\s)/)) return 'keyword'
      if (stream.eatSpace()) return null
      const token = TOKENS[name].find(([pattern]) => stream.match(pattern))
      if (token === undefined) stream.next()
      return token?.[1] ?? null
    },
  })
}

const colours = HighlightStyle.define([
  { tag: tags.keyword, fontWeight: '650' },
  { tag: [tags.comment, tags.paren], color: 'var(--faint)' },
  { tag: tags.string, color: 'var(--accent)' },
  { tag: tags.typeName, color: 'var(--proposed)' },
  { tag: tags.meta, color: 'var(--moved)' },
])

const theme = EditorView.theme({
  '&': { height: '100%', fontSize: '12.5px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace', lineHeight: '1.55' },
  '.cm-content': { caretColor: 'var(--ink)' },
  '.cm-gutters, .cm-panels, .cm-tooltip': {
    background: 'var(--paper)',
    color: 'var(--faint)',
    borderColor: 'var(--line)',
  },
  '.cm-button': { background: 'var(--panel)' },
  '.spotlight': { background: 'var(--accent-wash)', borderRadius: '3px' },
})

/** The editor keeps no history of its own: text and drawing share the project's. */
export function editorExtensions(name: keyof typeof TOKENS, label: string): Extension {
  const history = Object.entries({ 'Mod-z': 'undo', 'Mod-Shift-z': 'redo', 'Mod-y': 'redo' } as const).map(
    ([key, command]) => ({
      key,
      run: () => {
        perform(command)
        return true
      },
    }),
  )
  return [
    lineNumbers(),
    EditorView.lineWrapping,
    language(name),
    syntaxHighlighting(colours),
    bracketMatching(),
    spotlight,
    theme,
    keymap.of([...history, ...searchKeymap, ...defaultKeymap]),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
  ]
}
