import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

/** The browser that `ESPALIER_CHROMIUM` names, else Playwright's, else one on the PATH. */
export function findChromium(): string | undefined {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)))
  return [process.env.ESPALIER_CHROMIUM ?? '', chromium.executablePath(), ...onPath].find((path) => existsSync(path))
}
