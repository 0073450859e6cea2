import { VALID_FILE } from '#shared/testing/editing.ts'
import { expect, test } from './support/app.ts'

for (const colorScheme of ['light', 'dark']) {
  test(`the ${colorScheme} window and its dialogs pass the accessibility rules`, async ({ app }) => {
    await app.page.emulateMedia({ colorScheme })
    await app.expectAccessible()
    for (const key of [
      'n',
      'm',
      'o',
      'Shift+P',
      'ControlOrMeta+,',
      '?',
      'ControlOrMeta+k',
      'Alt+e',
      'Alt+p',
      'Alt+l',
      'Alt+Shift+V',
    ]) {
      await app.press(key)
      await expect(app.page.getByRole('dialog')).toBeVisible()
      await app.expectAccessible()
      await app.press('Escape')
    }
  })

  test(`the ${colorScheme} panels pass them too, with their results`, async ({ app }) => {
    const { page } = app
    await page.emulateMedia({ colorScheme })
    await app.import('bank.conllu', VALID_FILE)
    await expect(app.word(1)).toContainText('Sue')
    await app.import('again.conllu', VALID_FILE.replace('PROPN', 'NOUN'))
    await expect(page.getByRole('dialog')).toBeVisible()
    await app.expectAccessible()
    await app.press('Escape')
    await app.pick('r', 'aux')
    for (const [keys, result] of [
      [['1'], 'DEPREL'],
      [['2'], 'Discard'],
      [['Alt+v'], 'PRON should have PronType'],
      [['4', 'ControlOrMeta+Enter'], '1 match'],
      [['5'], 'Progress'],
      [['Alt+x'], 'None found'],
    ]) {
      for (const key of ['Escape', ...keys]) await page.keyboard.press(key, { delay: 50 })
      await expect(page.locator('#panel')).toContainText(result)
      await app.expectAccessible()
    }
    await app.press('6')
    await page.getByLabel('Other version').selectOption({ label: 'a fresh parse by fast' })
    await page.locator('#panel').getByRole('button', { name: 'Compare' }).click()
    await expect(page.getByRole('list', { name: 'Differences' })).toContainText('Take')
    await app.expectAccessible()
  })
}
