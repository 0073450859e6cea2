import { spawnSync } from 'node:child_process'
import { installedPath } from '../io/installation.ts'

/** Runs the built command. */
export function espalier(args, input = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [installedPath('out/main/cli.js'), ...args], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  return { status, stdout, stderr }
}

export function jsonLines(text) {
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
}
