import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { installedPath } from '../io/installation.ts'
import { commandsIn, follow } from '../testing/manual.ts'
import { scratch } from '../testing/scratch.ts'

test.each(['annotate-a-treebank', 'debug-a-grammar', 'parse-a-corpus'])('the tutorial %s can be followed', (name) => {
  const file = scratch()
  const commands = commandsIn(`tutorials/${name}.md`)
  expect(commands.length).toBeGreaterThan(2)
  for (const command of commands) follow(command, file)
})

test('each link in the manual leads to a file, and to a heading in it', () => {
  const pages = [
    'README.md',
    ...readdirSync(installedPath('docs'), { recursive: true }).map((name) => join('docs', name)),
  ]
  const anchorsIn = (path) =>
    Array.from(readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) =>
      [...readFileSync(installedPath(page), 'utf8').matchAll(/\]\((?!http)([^)#\s]*)(?:#([^)]*))?\)/g)]
        .filter(([, file, anchor]) => {
          const path = installedPath(file ? join(dirname(page), file) : page)
          return !existsSync(path) || (anchor && !anchorsIn(path).includes(anchor))
        })
        .map(([link]) => `${page}: ${link}`),
    )
  expect(broken).toEqual([])
})
