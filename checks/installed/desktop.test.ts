import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import { installedPath } from '#main/io/installation.ts'

const { getConfig, validateConfiguration } = createRequire(import.meta.url)('app-builder-lib/out/util/config/config.js')

test('electron-builder accepts its settings', async () => {
  const config = await getConfig(installedPath(), null, null)
  await validateConfiguration(config, { isEnabled: false })
  expect([config.electronFuses.runAsNode, existsSync(installedPath(config.icon))]).toEqual([false, true])
})
