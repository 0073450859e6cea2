import { PROJECT_EXTENSION } from '#shared/api/views.ts'
import { FORMAT_NAMES, type TreebankFormat } from '#shared/formats/treebank-formats.ts'
import { DEFAULT_MODEL } from '#shared/models.ts'
import { call, shell } from '../shell/api.ts'
import { layout } from './layout.svelte.ts'
import { notices } from './notices.svelte.ts'
import { session } from './session.svelte.ts'

export async function chooseProject(purpose: 'newProject' | 'openProject'): Promise<void> {
  if (shell.chooseProject === undefined) {
    layout.dialog = purpose
    return
  }
  const isNew = purpose === 'newProject'
  const request = isNew ? { title: 'New project', saveAs: `Untitled.${PROJECT_EXTENSION}` } : { title: 'Open project' }
  const path = await shell.chooseProject({ ...request, kind: 'Espalier project', extensions: [PROJECT_EXTENSION] })
  if (path !== null) await call(isNew ? 'project.create' : 'project.open', { path })
}

export async function importFile(): Promise<void> {
  const request = { title: 'Import', kind: 'Treebank or text', extensions: ['conllu', 'conll', 'conllx', 'txt', 'gz'] }
  const model = session.treebank?.settings.model ?? DEFAULT_MODEL
  const imported = await shell.withFile(request, (path) =>
    call('treebanks.import', { path, model, linePerSentence: false }),
  )
  if (imported === null) return
  notices.report(imported)
  await session.goTo({ treebank: imported.treebank, sentence: null })
}

/** A name that any file system takes. */
function fileName(name: string): string {
  return name.replace(/[\\/:*?"<>|]/g, '-')
}

export async function saveText(name: string, kind: string, text: string): Promise<void> {
  const request = { title: 'Save', saveAs: fileName(name), kind, extensions: [name.slice(name.lastIndexOf('.') + 1)] }
  await shell.withFile(request, (path) => call('app.saveText', { path, text }))
}

export async function exportTreebank(format: TreebankFormat): Promise<void> {
  const { treebank } = session
  if (treebank === undefined) return
  const saveAs = fileName(`${treebank.name}.${format}`)
  const request = { title: 'Export', saveAs, kind: FORMAT_NAMES[format], extensions: [format] }
  const report = await shell.withFile(request, (path) =>
    call('treebanks.export', { treebank: treebank.id, path, format }),
  )
  if (report !== null) notices.report(report)
}
