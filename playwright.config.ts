import { defineConfig } from '@playwright/test'
import { electronBinary } from '#main/io/installation.ts'
import { findChromium } from './scripts/find-chromium.ts'

export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 2,
  // A test that passes only the second time is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  forbidOnly: true,
  reporter: 'list',
  use: { viewport: { width: 1280, height: 800 }, launchOptions: { executablePath: findChromium() } },
  // The same specs run against each shell. Electron is used only if it is here already.
  projects: [{ name: 'browser' }, ...(electronBinary() === undefined ? [] : [{ name: 'desktop' }])],
})
