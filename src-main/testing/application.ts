import { readFileSync } from 'node:fs'
import { onTestFinished } from 'vitest'
import { startChildSolver } from '../jobs/start-child-solver.ts'
import { Application } from '../services/application.ts'
import { scratch } from './scratch.ts'

/** The real services, store and solver processes. `call` throws a failure's message. */
export async function startApplication(file, project = 'test.espalier', startSolver = startChildSolver) {
  const application = await Application.start({
    folder: file('home'),
    project: project ? file(project) : undefined,
    startSolver,
  })
  onTestFinished(() => application.close())
  const call = async (method, input = {}) => {
    const reply = await application.call(method, input)
    if (reply.failure) throw new Error(reply.failure.message)
    return reply.value
  }
  return {
    application,
    call,
    importFile: (path) => call('treebanks.import', { path, model: 'fast', linePerSentence: false }),
  }
}

/** An application whose project has one treebank, with the id 1, imported from `text` or linked to it. */
export async function startWithTreebank(text, { isLinked = false, name = 'bank.conllu' } = {}) {
  const file = scratch()
  const app = await startApplication(file)
  const { call } = app
  const path = file(name, text)
  await call('app.setPreferences', { decodeAfterEdits: false })
  await (isLinked ? call('files.link', { path, model: 'fast' }) : app.importFile(path))
  const listed = async (filter = {}) =>
    (await call('sentences.page', { filter: { treebank: 1, ...filter }, offset: 0, limit: 500 })).sentences
  return {
    ...app,
    file,
    path,
    listed,
    texts: async (filter) => (await listed(filter)).map((sentence) => sentence.text),
    edit: (sentence, edit) => call('sentences.edit', { sentence, edit }),
    open: (sentence) => call('sentences.open', { sentence }),
    async exported(options = {}) {
      await call('treebanks.export', { treebank: 1, path: file('out.conllu'), format: 'conllu', ...options })
      return readFileSync(file('out.conllu'), 'utf8')
    },
  }
}
