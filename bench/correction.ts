import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync, writeFileSync } from 'node:fs'
import { createInterface } from 'node:readline'
import { chromium, type Page } from '@playwright/test'
import { formatConllu } from '#shared/formats/conllu.ts'
import { mapWords, withoutArc, withoutTags, wordsOf, type Sentence } from '#shared/treebank/sentence.ts'
import { headsOf } from '#shared/treebank/tree.ts'
import { findChromium } from '../scripts/find-chromium.ts'
import { cachePath, COMMAND, printTable, readTreebank } from './support.ts'

const SENTENCES = 80
const CORRECTIONS_PER_SENTENCE = 3

/**
 * From the key that confirms a head to the painted tree, in Chromium, with the store and a solver process in between.
 * It corrects the parser's real mistakes in untagged EWT sentences of 20 to 40 words, under the LTAG constraints.
 */
export async function correction(): Promise<void> {
  const isLong = (sentence: Sentence): boolean => wordsOf(sentence).length >= 20 && wordsOf(sentence).length <= 40
  const gold = (await readTreebank('EWT')).filter(isLong).slice(0, SENTENCES)
  const file = cachePath('to-correct.conllu')
  writeFileSync(
    file,
    gold.map((tree) => formatConllu(mapWords(tree, (word) => withoutArc(withoutTags(word))))).join(''),
  )
  rmSync(cachePath('home'), { recursive: true, force: true })

  const env = { ...process.env, ESPALIER_HOME: cachePath('home') }
  const server = spawn(process.execPath, [COMMAND, 'serve', '--no-open'], { env, stdio: ['ignore', 'pipe', 'inherit'] })
  const browser = await chromium.launch({ executablePath: findChromium() })
  try {
    const [url] = (await once(createInterface(server.stdout), 'line')) as [string]
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
    await page.goto(url)
    await importAndParse(page, file)
    for (const [index, tree] of gold.entries()) {
      await page.getByRole('heading', { name: `Sentence ${index + 1}`, exact: true }).waitFor()
      await correct(page, headsOf(wordsOf(tree)))
      await page.keyboard.press('ArrowDown')
    }
    const times = await page.evaluate(() =>
      performance
        .getEntriesByName('correction')
        .map(({ duration }) => duration)
        .sort((a, b) => a - b),
    )
    const at = (share: number): string => times[Math.ceil(share * times.length) - 1].toFixed(0)
    printTable([
      ['Corrections', 'Median ms', '95th percentile ms', 'Slowest ms'],
      [String(times.length), at(0.5), at(0.95), at(1)],
    ])
  } finally {
    await browser.close()
    server.kill()
  }
}

async function importAndParse(page: Page, file: string): Promise<void> {
  await page.locator('#tree').waitFor()
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Import' }).click(),
  ])
  await chooser.setFiles(file)
  await page.locator('[aria-current=true]', { hasText: 'to-correct' }).waitFor()
  await page.keyboard.press('ControlOrMeta+,')
  await page.getByRole('combobox', { name: 'Block degree' }).selectOption('2')
  await page.getByLabel('Well-nested').check()
  await page.getByRole('button', { name: 'Apply' }).click()
  await page.getByRole('button', { name: 'Parse treebank' }).click()
  await page.keyboard.press('Enter')
  await page.getByRole('button', { name: 'Proved best' }).waitFor()
}

async function correct(page: Page, goldHeads: readonly number[]): Promise<void> {
  for (let made = 0; made < CORRECTIONS_PER_SENTENCE; made++) {
    const shown = await Promise.all((await page.locator('[data-arc]').all()).map((arc) => arc.getAttribute('data-arc')))
    const wrong = goldHeads.findIndex((head, word) => word > 0 && !shown.includes(`${head}-${word}`))
    if (wrong < 0) return
    const before = await page.evaluate(() => performance.getEntriesByName('correction').length)
    await page.locator(`#word-${wrong} .form`).click()
    await page.keyboard.type(`h${goldHeads[wrong]}\n`, { delay: 50 })
    await page.waitForFunction((count) => performance.getEntriesByName('correction').length > count, before)
  }
}
