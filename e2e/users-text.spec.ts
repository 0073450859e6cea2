import { conllu, MARKUP } from '#shared/testing/sentences.ts'
import { expect, test } from './support/app.ts'

const TEXT = MARKUP.join('')

test('markup typed into any field is shown as it was typed', async ({ app }) => {
  const { page } = app
  // The toolbar's icon is the one picture that has an `alt`.
  const injected = page.locator('img:not([alt])')
  page.on('dialog', (dialog) => app.errors.push(dialog.message()))
  await app.import('plain.conllu', conllu('# sent_id = 1\n1 a _ X _ _ 2 dep\n2 b _ X _ _ 0 root'))
  await expect(app.rows()).toHaveCount(1)
  await app.word(1).click()
  for (const key of ['w', 'l', 't', 'x', 'r']) {
    await app.press(key)
    await expect(page.locator('input:focus')).toBeVisible()
    await app.press('ControlOrMeta+a')
    await page.keyboard.insertText(key + TEXT)
    await app.press('Enter')
    await expect(page.locator('input:focus')).toHaveCount(0)
  }
  await expect(app.word(1)).toContainText(`t${TEXT}`)
  await expect(app.label(1)).toContainText('r<img/src=x/')
  await expect(app.rows()).toContainText(`w${TEXT}`)
  await app.press('Shift+N')
  await app.typeInto('Note', TEXT, 'Tab')
  await app.press('Escape', 'ControlOrMeta+,')
  await app.typeInto('Name', TEXT, 'Enter')
  await expect(page.getByRole('navigation', { name: 'Project' })).toContainText(TEXT)

  for (const key of ['1', '2', '3', '5', '7', 'b', 's']) {
    await app.press('Escape', key)
    await expect(page.locator('#panel > *').first()).toBeVisible()
    await expect(injected).toHaveCount(0)
  }
  await app.press('Escape', 'Alt+g')
  await app.typeInto('Name', TEXT, 'Enter')
  await page.getByLabel('Sentence to parse').fill(TEXT)
  await expect(page.getByRole('main')).toContainText('“<img/src')
  await expect(injected).toHaveCount(0)
})

test('a sentence too long to draw is kept, and can be split', async ({ app }) => {
  const rows = Array.from({ length: 2001 }, (_, index) => `${index + 1} w${index + 1} _ X _ _ ${index} dep`)
  await app.import('long.conllu', conllu(rows.join('\n')))
  await expect(app.page.getByText('this sentence has 2,001 words')).toBeVisible()
  await app.page.getByRole('region', { name: 'Sentence' }).getByText('w9', { exact: true }).click()
  await app.press('Alt+s')
  await expect(app.rows()).toHaveCount(2)
  await expect(app.word(1)).toBeVisible()
})
