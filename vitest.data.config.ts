import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: { include: ['checks/*.test.ts'], testTimeout: 600_000, maxWorkers: '100%' },
})
