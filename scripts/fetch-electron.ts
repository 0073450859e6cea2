// Electron's package comes without its program. If the download fails, `espalier` says so and opens the browser shell.
import { spawnSync } from 'node:child_process'
import { electronBinary } from '#main/io/installation.ts'

const PATIENCE_MS = 5 * 60_000

if (electronBinary() === undefined && !process.env.ELECTRON_SKIP_BINARY_DOWNLOAD) {
  spawnSync(process.execPath, ['node_modules/electron/install.js'], { stdio: 'ignore', timeout: PATIENCE_MS })
}
