import { spawnSync } from 'node:child_process'
import { findChromium } from './find-chromium.ts'

const asRoot = process.getuid?.() === 0 ? '' : 'sudo '
const INSTALLERS = {
  "Playwright's": 'playwright install --no-shell chromium',
  "Debian's": `${asRoot}apt-get update -qq && ${asRoot}apt-get install -y -qq chromium`,
}

for (const [whose, command] of Object.entries(INSTALLERS)) {
  if (findChromium() !== undefined) break
  console.log(`No Chromium found; trying to install ${whose}.`)
  spawnSync(command, { shell: true, stdio: ['inherit', 'ignore', 'ignore'] })
}
if (findChromium() === undefined) {
  console.error('The browser tests need Chromium or Chrome. Install one, or set ESPALIER_CHROMIUM to its path.')
  process.exit(1)
}
