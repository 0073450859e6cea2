import { conllu } from '#shared/testing/sentences.ts'
import { expect, test } from './support/app.ts'

test('a cycle is refused with the reason, and a broken tree can be mended', async ({ app }) => {
  await app.drag(2, 5)
  await expect(app.page.getByText('That would make a cycle: “from” (5) already hangs under “letter” (2)')).toBeVisible()
  await app.expectArc(3, 2, 'pinned')

  await app.openSentence('Old walls')
  await expect(app.page.getByRole('alert').getByText('form a cycle')).toBeVisible()
  await app.drag(2, 3)
  await expect(app.page.getByText('Projective')).toBeVisible()
})

test('a long treebank is listed a page at a time, and can be searched', async ({ app }) => {
  const sentences = Array.from({ length: 3000 }, (_, index) => conllu(`1 Número${index + 1}x _ _ _ _ 0 root`))
  await app.import('long.conllu', sentences.join(''))
  await expect(app.word(1)).toContainText('Número1x')
  const rows = app.page.getByRole('group', { name: 'Sentences' }).getByRole('button')
  await rows.first().hover()
  await app.page.mouse.wheel(0, 1e6)
  await app.openSentence('Número3000x')
  expect(await rows.count()).toBeLessThan(50)
  await app.press('ArrowUp')
  await expect(app.word(1)).toContainText('Número2999x')
  await app.press('/')
  await app.page.keyboard.type('NÚMERO1234')
  await expect(rows).toHaveCount(1)
  await expect(app.word(1)).toContainText('Número1234x')
})

test('with 80 words and crossing arcs, no labels overlap and the keyboard reaches the far end', async ({ app }) => {
  const rows = Array.from(
    { length: 80 },
    (_, index) => `${index + 1} w _ X _ _ ${index < 2 ? index : index - 1 - (index % 7 === 6 ? 4 : 0)} nmod:unmarked`,
  )
  await app.import('wide.conllu', conllu(rows.join('\n')))
  await expect(app.word(80)).toBeAttached()
  const boxes = await app.page
    .locator('[data-label] rect')
    .evaluateAll((labels) => labels.map((label) => label.getBoundingClientRect().toJSON()))
  const overlaps = boxes.flatMap((a, index) =>
    boxes.slice(0, index).filter((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom),
  )
  expect([boxes.length, overlaps]).toEqual([80, []])
  await app.press('Escape', 'ArrowRight', 'h', '8', '0')
  await expect(app.page.getByText('Head of “w” (2): “w” (80)')).toBeVisible()
  await expect(app.word(80)).toBeInViewport()
})

test('the palette runs commands by name', async ({ app }) => {
  await app.pick('ControlOrMeta+k', 'remove treeb')
  await expect(app.word(1)).toContainText('Den')
  await app.press('ControlOrMeta+z')
  await expect(app.word(2)).toContainText('letter')
})
