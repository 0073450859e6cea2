import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { createInterface } from 'node:readline'
import { chromium, type Page } from '@playwright/test'
import { findChromium } from '../scripts/find-chromium.ts'
import { cachePath, COMMAND, printTable } from './support.ts'

/** Opens the sample project in Chromium, with the real store and solver processes behind it. */
export async function withWindow(work: (page: Page) => Promise<void>): Promise<void> {
  rmSync(cachePath('home'), { recursive: true, force: true })
  const browser = await chromium.launch({ executablePath: findChromium() })
  const env = { ...process.env, ESPALIER_HOME: cachePath('home') }
  const server = spawn(process.execPath, [COMMAND, 'serve', '--no-open'], { env, stdio: ['ignore', 'pipe', 'inherit'] })
  try {
    const [url] = (await once(createInterface(server.stdout), 'line')) as [string]
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
    await page.goto(url)
    await page.locator('#tree').waitFor()
    await work(page)
  } finally {
    await browser.close()
    server.kill()
    await once(server, 'exit')
  }
}

/** Does something, and returns the milliseconds from its last key press until the page has painted the measure `name`. */
export async function timeFromKey(page: Page, name: string, action: () => Promise<void>): Promise<number> {
  const keyTimes = await page.evaluateHandle(`(() => {
    const times = []
    performance.clearMeasures()
    addEventListener('keydown', (event) => times.push(event.timeStamp), true)
    return times
  })()`)
  await action()
  const elapsed = await page.waitForFunction(
    ([measure, times]) => {
      const pressed = (times as number[]).at(-1) ?? Infinity
      const painted = performance.getEntriesByName(measure).find(({ startTime }) => startTime >= pressed)
      return painted && painted.startTime + painted.duration - pressed
    },
    [name, keyTimes] as const,
  )
  return Number(await elapsed.jsonValue())
}

export function printLatencies(what: string, times: readonly number[]): void {
  const at = (share: number): string => times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1].toFixed(0)
  printTable([
    [what, 'Median ms', '95th percentile ms', 'Slowest ms'],
    [String(times.length), at(0.5), at(0.95), at(1)],
  ])
}
