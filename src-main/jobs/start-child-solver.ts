import { fork } from 'node:child_process'
import { entryPath } from '#main/io/installation.ts'
import type { SolverMessage, StartSolver } from './messages.ts'

const ENTRY = entryPath('jobs/child-solver')

export const startChildSolver: StartSolver = ({ onMessage, onExit }) => {
  const child = fork(ENTRY, { serialization: 'advanced', execArgv: [], stdio: ['ignore', 'ignore', 'inherit', 'ipc'] })
  child.on('message', (message: SolverMessage) => onMessage(message))
  child.once('exit', onExit)
  // A process that never started sends no `exit`. A message lost to a dying one is sent again after its `exit`.
  child.on('error', () => child.pid === undefined && onExit())
  return { send: (message) => void child.send(message), kill: () => void child.kill('SIGKILL') }
}
