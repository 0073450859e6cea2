import { readdirSync, readFileSync, statSync } from 'node:fs'
import { expect, test } from 'vitest'
import { AWKWARD_FILE, conllu } from '#shared/testing/sentences.ts'
import { startApplication } from '../testing/application.ts'
import { scratch } from '../testing/scratch.ts'

const UNPARSED = conllu('1 Dogs\n2 chase\n3 the\n4 cats')

async function withTreebank(content) {
  const file = scratch()
  const app = await startApplication(file)
  const { treebank } = await app.importFile(file('in.conllu', content))
  const exported = async () => {
    await app.call('treebanks.export', { treebank, path: file('out'), format: 'conllu' })
    return readFileSync(file('out'), 'utf8')
  }
  return { ...app, file, treebank, exported }
}

test('every step can be undone and redone, back to the very bytes', async () => {
  const { call, treebank, exported } = await withTreebank(AWKWARD_FILE + UNPARSED)
  const steps = [
    ['treebanks.parse', { treebank, freeFirst: false }],
    ['sentences.edit', { sentence: 4, edit: { kind: 'attach', word: 4, head: 0 } }],
    ['sentences.edit', { sentence: 1, edit: { kind: 'retag', word: 1, column: 'lemma', value: 'Susan' } }],
    ['treebanks.parse', { treebank, freeFirst: true }],
    ['treebanks.editAll', { treebank, kind: 'restore' }],
  ]
  const states = [await exported()]
  for (const [method, input] of steps) {
    await call(method, input)
    states.push(await exported())
    expect(states.at(-1)).not.toBe(states.at(-2))
  }
  for (const [method, expected] of [
    ['project.undo', states.toReversed()],
    ['project.redo', states],
  ]) {
    for (const state of expected.slice(1)) {
      await call(method)
      expect(await exported()).toBe(state)
    }
  }
  expect(states[0]).toBe(AWKWARD_FILE + UNPARSED)
})

test('a parse is stored with where it came from, apart from the annotation', async () => {
  const { call, treebank } = await withTreebank(UNPARSED)
  const constraints = { maxBlockDegree: 2, wellNested: true }
  await call('treebanks.update', { treebank, name: 'n', settings: { model: 'fast', constraints } })
  const { sentence } = await call('sentences.parse', { sentence: 1 })
  expect(sentence.parse).toMatchObject({
    model: 'fast',
    decoder: 'relax-and-cut',
    constraints,
    verdict: { status: 'optimal' },
  })
  expect(sentence.worksheet.annotation.rows.map(({ head }) => head)).toEqual(['_', '_', '_', '_'])
})

test('a sentence corrected while its treebank is being parsed keeps the correction', async () => {
  const { call, treebank, exported } = await withTreebank(UNPARSED.repeat(300))
  const parsing = call('treebanks.parse', { treebank, freeFirst: true })
  await call('sentences.edit', { sentence: 1, edit: { kind: 'attach', word: 3, head: 1 } })
  expect((await parsing).warnings).toEqual(['Left alone 1 sentence edited meanwhile.'])
  expect((await exported()).split('\n')[2]).toBe('3\tthe\t_\t_\t_\t_\t1\t_\t_\t_')
})

test('a cancelled parse or import leaves nothing behind', async () => {
  const { call, file, importFile, treebank, exported } = await withTreebank(UNPARSED.repeat(2000))
  for (const start of [
    () => call('treebanks.parse', { treebank, freeFirst: false }),
    () => importFile(file('in.conllu')),
  ]) {
    const refused = expect(start()).rejects.toThrow('Cancelled')
    await call('app.cancelJob', { job: (await call('app.view')).jobs[0].id })
    await refused
  }
  expect(await call('app.view')).toMatchObject({ jobs: [], project: { undo: 'add in', treebanks: [{ name: 'in' }] } })
  expect(await exported()).toBe(UNPARSED.repeat(2000))
})

test('an edit is kept when the model has gone missing', async () => {
  const { call, treebank, exported } = await withTreebank(UNPARSED)
  await call('sentences.parse', { sentence: 1 })
  await call('treebanks.update', { treebank, name: 'n', settings: { model: 'gone.model', constraints: {} } })
  const result = await call('sentences.edit', { sentence: 1, edit: { kind: 'relabel', word: 1, relation: 'vocative' } })
  expect(result.decodingProblem).toBe('gone.model: no such file or folder')
  expect(await exported()).toContain('\tvocative\t')
})

test('calls that would damage the project are refused', async () => {
  const { call, file, treebank } = await withTreebank(UNPARSED)
  const edit = (change) => call('sentences.edit', { sentence: 1, edit: change })
  await expect(edit({ kind: 'retag', word: 1, column: 'lemma', value: 'a\tb' })).rejects.toThrow('cannot hold tabs')
  await expect(edit({ kind: 'attach', word: 1, head: 5 })).rejects.toThrow('has 4 words')
  await expect(call('constructor')).rejects.toThrow('no method')
  await expect(call('project.create', { path: file('test.espalier') })).rejects.toThrow('exists already')
  await expect(call('treebanks.export', { treebank, path: file('test.espalier'), format: 'conllu' })).rejects.toThrow(
    'project itself',
  )
})

test('the first start opens the sample; a second program says that it is taken', async () => {
  const file = scratch()
  const { call } = await startApplication(file, null)
  const { treebanks } = (await call('app.view')).project
  expect(
    (await call('treebanks.overview', { treebank: treebanks[1].id })).shapes.map(({ sentences }) => sentences),
  ).toEqual([2, 1, 1])
  const second = await startApplication(file, null)
  expect(await second.call('app.view')).toMatchObject({
    project: null,
    startupProblem: expect.stringContaining('another Espalier'),
  })
})

test('edits of a large grammar are undone and redone exactly, and the history keeps only what they changed', async () => {
  const { call, file } = await withTreebank(UNPARSED)
  const padding = '# 😀 padding\n'.repeat(40_000)
  const textOf = (middle) => `${padding}${middle}\n${padding}`
  const grammar = await call('grammars.create', { name: 'g', text: textOf('# 😀') })
  const edit = (middle, isTyping) =>
    call('grammars.edit', { grammar, part: 'text', value: textOf(middle), label: 'edit', isTyping })
  const middles = ['# 😀', ...Array.from({ length: 20 }, (_, step) => `# 😁 ${step}`)]
  for (const middle of middles.slice(1)) await edit(middle, false)
  for (const middle of ['# t', '# ty', '# typed']) await edit(middle, true)
  middles.push('# typed')
  for (const [method, expected] of [
    ['project.undo', middles.toReversed()],
    ['project.redo', middles],
  ]) {
    for (const middle of expected.slice(1)) {
      await call(method)
      expect((await call('grammars.get', { grammar })).text === textOf(middle)).toBe(true)
    }
  }
  await call('project.create', { path: file('other.espalier') })
  const sizes = readdirSync(file('')).map((name) => statSync(file(name)).size)
  expect(Math.max(...sizes)).toBeLessThan(4 * textOf('').length)
})
