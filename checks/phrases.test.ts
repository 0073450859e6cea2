import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { expect, test } from 'vitest'
import { childrenNamed, readXml } from '#shared/formats/xml.ts'
import { startApplication } from '#main/testing/application.ts'
import { espalier } from '#main/testing/command-line.ts'
import { scratch } from '#main/testing/scratch.ts'
import { dataPath } from './testing/data.ts'

/** Imports a file or folder into a project, and gives what comes out again. */
async function throughStore(path, format) {
  const file = scratch()
  const { call, importFile } = await startApplication(file)
  const { treebank } = await importFile(path)
  const { warnings } = await call('treebanks.export', { treebank, path: file('out'), format })
  expect(warnings).toEqual([])
  return readFileSync(file('out'), 'utf8')
}

function unpacked(archive, folder, pattern) {
  const into = dirname(scratch()('any'))
  const listed = execFileSync('tar', ['xzvf', dataPath(archive), '-C', into, '--wildcards', pattern], {
    encoding: 'utf8',
  })
  const files = listed.split('\n').filter((name) => name.endsWith('.xml'))
  return {
    folder: `${into}/${folder}`,
    files: files.sort(new Intl.Collator('en', { numeric: true }).compare).map((name) => `${into}/${name}`),
  }
}

const parseXml = (text, name) => readXml(name, text).root
/** The order of a node's secondary edges means nothing, and is not kept. */
const bySecondaryEdge = (...pair) => {
  const [first, second] = pair.map(({ name, attributes }) => (name === 'secedge' ? attributes.idref : ''))
  return first.localeCompare(second)
}
const plain = ({ name, attributes, children, text }, without = []) => [
  name,
  Object.fromEntries(Object.entries(attributes).filter(([key]) => !without.includes(key))),
  // One file has a stray character between its terminals.
  children.length > 0 ? '' : text.trim(),
  children.toSorted(bySecondaryEdge).map((child) => plain(child, without)),
]
const descendants = (element, name) =>
  element.name === name ? [element] : element.children.flatMap((child) => descendants(child, name))

test('Penn brackets with traces come back from the store byte for byte', async () => {
  const path = dataPath('constituency/craft/craft-dev.ptb')
  expect((await throughStore(path, 'brackets')) === readFileSync(path, 'utf8')).toBe(true)
})

test.each(['pcc/pcc.export', 'discodop-sample/alpinosample.export'])('%s keeps every field', async (name) => {
  const path = dataPath(`constituency/${name}`)
  const fields = (text) =>
    text
      .trim()
      .replace(/[ \t]+/g, ' ')
      .split(/ ?\n+/)
  expect(fields(await throughStore(path, 'export'))).toEqual(fields(readFileSync(path, 'utf8')))
})

test('a folder of TIGER-XML keeps every sentence as it was', async () => {
  const { folder, files } = unpacked('constituency/pcc/pcc-syntax-tigerxml.tar.gz', 'syntax', '*')
  const sentences = (text) => descendants(parseXml(text, 'tiger'), 's').map((element) => plain(element))
  expect(sentences(await throughStore(folder, 'tiger'))).toEqual(
    files.flatMap((path) => sentences(readFileSync(path, 'utf8'))),
  )
})

test('a folder of Alpino XML keeps every node as it was', async () => {
  const { folder, files } = unpacked('constituency/alpino-cdb/cdb.tar.gz', 'cdb', '*0.xml')
  const written = childrenNamed(parseXml(await throughStore(folder, 'alpino'), 'alpino'), 'alpino_ds')
  const originals = files.map((path) => parseXml(readFileSync(path, 'utf8'), path))
  expect(written.map((tree) => plain(tree, ['sentid']))).toEqual(originals.map((tree) => plain(tree, ['sentid'])))
})

test('resolving traces makes crossing branches, and keeps the words', () => {
  const path = dataPath('constituency/craft/craft-dev.ptb')
  const resolved = scratch()(
    'resolved.discbracket',
    espalier(['convert', path, '--resolve-traces', '--to', 'discbrackets']).stdout,
  )
  const scores = JSON.parse(espalier(['eval', resolved, path, '--json']).stdout)
  expect(scores).toMatchObject({ discontinuousRecall: 0, tags: 100 })
  expect(scores.f1).toBeGreaterThan(95)
})
