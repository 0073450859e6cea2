import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter } from 'node:path'
import { expect } from 'vitest'
import { installedPath } from '../io/installation.ts'

/** The `sh` blocks of a page of the manual, each with what it prints, if a `text` block comes straight after it. */
export function commandsIn(page) {
  const text = readFileSync(installedPath('docs', page), 'utf8')
  return Array.from(text.matchAll(/^```sh\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?/gms), ([, script, output]) => ({
    script,
    output,
  }))
}

/** Runs a block in a scratch folder, with the built command on the path. One that shows no output must succeed. */
export function follow({ script, output }, file) {
  mkdirSync(file('bin'), { recursive: true })
  const command = `#!/bin/sh\nexec "${process.execPath}" "${installedPath('out/main/cli.js')}" "$@"\n`
  writeFileSync(file('bin/espalier'), command, { mode: 0o755 })
  const env = { ...process.env, PATH: file('bin') + delimiter + process.env.PATH }
  const { status, stdout } = spawnSync('bash', ['-eo', 'pipefail', '-c', `exec 2>&1\n${script}`], {
    cwd: file(''),
    env,
    encoding: 'utf8',
  })
  const columnsJoined = (text) => text.replace(/[ \t]+/g, ' ')
  if (output === undefined) expect(status, stdout).toBe(0)
  else expect(columnsJoined(stdout)).toBe(columnsJoined(output))
}
