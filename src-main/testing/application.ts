import { onTestFinished } from 'vitest'
import { startChildSolver } from '../jobs/start-child-solver.ts'
import { Application } from '../services/application.ts'

/** The real services, store and solver processes. `call` throws a failure's message. */
export async function startApplication(file, project = 'test.espalier') {
  const application = await Application.start({
    folder: file('home'),
    project: project ? file(project) : undefined,
    startSolver: startChildSolver,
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
