import type { CommandId } from '#shared/api/commands.ts'
import { NO_HEAD } from '#shared/treebank/tree.ts'
import { call } from '../shell/api.ts'
import type { Action } from './action.ts'
import { editor, type PickedColumn } from './editor.svelte.ts'
import { chooseProject, exportTreebank, importFile } from './file-actions.ts'
import { GRAMMAR_ACTIONS } from './grammar-actions.ts'
import { layout, type DialogName } from './layout.svelte.ts'
import { NODE_ACTIONS } from './node-actions.ts'
import { attempt, notices } from './notices.svelte.ts'
import { session } from './session.svelte.ts'
import { workbench } from './workbench.svelte.ts'

const always = (): boolean => true
const inProject = (): boolean => session.project !== undefined
const inTreebank = (): boolean => session.treebank !== undefined && !workbench.isShowing
const inSentence = (): boolean => editor.word !== undefined && !workbench.isShowing
const hasHead = (): boolean => inSentence() && editor.heads[editor.selected] !== NO_HEAD

const show = (dialog: DialogName) => (): unknown => (layout.dialog = dialog)
const pick = (column: PickedColumn): Action => [inSentence, () => (editor.mode = { kind: 'pick', column })]

const ACTIONS: Record<CommandId, Action> = {
  ...GRAMMAR_ACTIONS,
  ...NODE_ACTIONS,

  newProject: [always, () => chooseProject('newProject')],
  openProject: [always, () => chooseProject('openProject')],
  recentProjects: [always, show('recent')],
  pasteText: [inProject, show('paste')],
  importFile: [inProject, importFile],
  exportTreebank: [inTreebank, () => exportTreebank('conllu')],
  exportConllx: [inTreebank, () => exportTreebank('conllx')],
  treebankSettings: [inTreebank, show('settings')],
  removeTreebank: [inTreebank, removeTreebank],

  // Always available in a project, since the key may be pressed before the window has heard of the last edit.
  undo: [inProject, () => moveInHistory('project.undo')],
  redo: [inProject, () => moveInHistory('project.redo')],
  pinSentence: [inSentence, () => editor.edit({ kind: 'pin' })],
  freeSentence: [inSentence, () => editor.edit({ kind: 'free' })],
  restoreSentence: [inSentence, () => editor.edit({ kind: 'restore' })],
  freeTreebank: [inTreebank, () => editAll('free')],
  restoreTreebank: [inTreebank, () => editAll('restore')],

  nextWord: [inSentence, () => editor.select(editor.selected + 1)],
  previousWord: [inSentence, () => editor.select(editor.selected - 1)],
  chooseHead: [
    inSentence,
    () => (editor.mode = { kind: 'head', candidate: hasHead() ? editor.heads[editor.selected] : 0, typed: '' }),
  ],
  chooseRelation: pick('deprel'),
  chooseUpos: pick('upos'),
  chooseXpos: pick('xpos'),
  chooseFeats: pick('feats'),
  chooseLemma: pick('lemma'),
  togglePin: [
    hasHead,
    () =>
      editor.edit({ kind: editor.origins[editor.selected - 1] === 'pinned' ? 'free' : 'pin', word: editor.selected }),
  ],
  forbidArc: [
    hasHead,
    () => editor.edit({ kind: 'forbid', word: editor.selected, head: editor.heads[editor.selected] }),
  ],

  parseSentence: [inSentence, () => editor.parse()],
  parseTreebank: [inTreebank, show('parse')],
  toggleDecoding: [
    always,
    () => call('app.setPreferences', { decodeAfterEdits: !session.app?.preferences.decodeAfterEdits }),
  ],
  models: [always, show('models')],

  palette: [always, show('palette')],
  nextSentence: [inTreebank, () => session.step(1)],
  previousSentence: [inTreebank, () => session.step(-1)],
  nextTreebank: [inTreebank, () => stepTreebank(1)],
  previousTreebank: [inTreebank, () => stepTreebank(-1)],
  findSentence: [inTreebank, () => document.getElementById('find-sentence')?.focus()],
  overview: [inTreebank, show('overview')],
  bestTrees: [inSentence, () => layout.togglePanel('bestTrees')],
  solutionStory: [inSentence, () => layout.togglePanel('solutionStory')],
  zoomIn: [inSentence, () => layout.zoomBy(1)],
  zoomOut: [inSentence, () => layout.zoomBy(-1)],
  zoomToFit: [inSentence, () => (layout.fitsWindow = !layout.fitsWindow)],
}

export function isAvailable(id: CommandId): boolean {
  return ACTIONS[id][0]()
}

export function perform(id: CommandId): void {
  if (isAvailable(id)) attempt(ACTIONS[id][1])
}

/** Hands the keyboard back to the tree, so that Space and the arrows do not go to the control last clicked. */
export function focusTree(): void {
  document.getElementById('tree')?.focus({ preventScroll: true })
}

async function moveInHistory(method: 'project.undo' | 'project.redo'): Promise<void> {
  const place = await call(method, {})
  // An undo may have changed the answers that choose a derivation.
  workbench.revision++
  if (place !== null) await session.goTo(place)
}

async function removeTreebank(): Promise<void> {
  const { treebank } = session
  if (treebank === undefined) return
  await call('treebanks.remove', { treebank: treebank.id })
  notices.report({ summary: `Removed ${treebank.name}. Undo brings it back.`, warnings: [] })
}

async function editAll(kind: 'free' | 'restore'): Promise<void> {
  if (session.treebank !== undefined)
    notices.report(await call('treebanks.editAll', { treebank: session.treebank.id, kind }))
}

async function stepTreebank(by: 1 | -1): Promise<void> {
  const treebanks = session.project?.treebanks ?? []
  const next = treebanks.at((treebanks.findIndex(({ id }) => id === session.treebank?.id) + by) % treebanks.length)
  if (next !== undefined) await session.goTo({ treebank: next.id, sentence: null })
}
