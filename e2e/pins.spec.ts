import { expect, test } from './support/app.ts'

const arcsOf = (app) => app.page.locator('[data-arc]').evaluateAll((arcs) => arcs.map((arc) => arc.dataset.arc))

async function parseGardener(app) {
  await app.openSentence('The gardener tied')
  await app.press('p')
  await app.expectArc(0, 3, 'proposed')
}

test('a correction pins itself and moves proposed arcs, and one undo takes it all back', async ({ app }) => {
  await parseGardener(app)
  const before = await arcsOf(app)
  await app.word(7).click()
  await app.press('h', '0', 'Enter')
  await app.expectArc(0, 7, 'pinned')
  await expect(app.arc(0, 3)).toHaveCount(0)
  await expect(app.page.getByText(/The parser moved.*(tied|words)/)).toBeVisible()
  await expect(app.button(/Proved best/)).toBeVisible()
  await app.press('ControlOrMeta+z')
  await expect.poll(() => arcsOf(app)).toEqual(before)
})

test('with re-parsing off, nothing else moves and the proof is withdrawn', async ({ app }) => {
  await parseGardener(app)
  await app.page.getByLabel('Re-parse after each correction').uncheck()
  await app.drag(3, 7)
  await expect(app.page.getByText('That would make a cycle')).toBeVisible()
  const before = await arcsOf(app)
  await app.drag(1, 3)
  await expect(app.button('Parse out of date')).toBeVisible()
  expect(await arcsOf(app)).toEqual(['3-1', ...before.slice(1)])
})

test('next best heads, forbidden arcs and the best trees', async ({ app }) => {
  await parseGardener(app)
  await app.word(12).click()
  const heads = app.page.getByRole('list', { name: 'Next best heads' })
  await expect(heads).toHaveAttribute('aria-busy', 'false')
  const [best, second] = (await heads.locator('small').allTextContents()).map((text) => parseInt(text))
  await app.expectArc(best, 12, 'proposed')
  await app.press('Delete')
  await app.expectArc(second, 12, 'proposed')

  await app.press('b')
  await expect(app.page.getByRole('region', { name: 'Best trees' }).getByRole('listitem')).toHaveCount(10)
  const before = await arcsOf(app)
  await app.button('Take tree 2').click()
  await expect(app.page.getByText('No other tree fits the pins.')).toBeVisible()
  expect(await arcsOf(app)).not.toEqual(before)
})

test('yields, badges, the overview, and pins that conflict with the constraints', async ({ app }) => {
  await app.word(2).hover()
  await expect(app.page.locator('[data-gap]')).toHaveAttribute('data-gap', '3-4')

  await app.press(']')
  await expect(app.word(1)).toContainText('Den')
  await app.press('o')
  await app.page.getByRole('row', { name: /^2 / }).getByRole('button').last().click()
  await expect(app.word(1)).toContainText('Antiqua')
  await app.button(/Ill-nested/).click()
  await expect(app.page.locator('[data-block]')).toHaveCount(4)

  await app.press('p')
  const conflict = app.page.getByText(/No tree fits: the pins .*“arbor” \(4\) → “Antiqua” \(1\).*\(well-nested\)/)
  await expect(conflict).toBeVisible()
  await app.press('ControlOrMeta+,')
  await app.page.getByLabel('Well-nested').uncheck()
  await app.button('Apply').click()
  await expect(app.page.getByRole('dialog')).toBeHidden()
  await expect(conflict).toBeHidden()
})

test('the solver panel steps from the invalid free tree to the proved one', async ({ app }) => {
  await app.press(']')
  await app.openSentence('Antiqua dulces')
  await app.word(5).click()
  await app.press('Space')
  await expect(app.arc(3, 5)).toHaveCount(0)
  await app.press('s')
  const panel = app.page.getByRole('region', { name: 'How it was solved' })
  await expect(panel).toContainText(/Proved best: \d+ rounds/)
  await expect(panel).toContainText(/Round 1: an invalid tree.*Cut \(ill-nested/)
  await panel.getByRole('slider').fill('2')
  await expect(app.page.getByText('The tree of round 2')).toBeVisible()
})

test('the second-order model re-parses around a correction, and its panel shows disagreements and pruning', async ({
  app,
}) => {
  const { page } = app
  await app.openSentence('The gardener tied')
  await app.press('ControlOrMeta+,')
  await page.getByRole('combobox', { name: 'Model' }).selectOption('second-order')
  await page.getByLabel('At most one under each head').fill('nsubj|csubj, obj')
  await app.button('Apply').click()
  await app.press('p')
  await app.expectArc(0, 3, 'proposed')
  await app.word(7).click()
  await app.press('h', '0', 'Enter')
  await app.expectArc(0, 7, 'pinned')
  await expect(app.button(/Proved best/)).toHaveAttribute('title', /among those that pruning kept/)
  await app.press('s')
  const panel = page.getByRole('region', { name: 'How it was solved' })
  await expect(panel.getByRole('table', { name: 'Pruning' })).toContainText(
    /First-order probabilities\s*\d+ of \d+ arcs/,
  )
  await expect(panel).toContainText('Disagreed: the spanning tree and the head automata differ')
})
