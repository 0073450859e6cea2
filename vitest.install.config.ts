import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: { include: ['checks/installed/*.test.ts'], testTimeout: 900_000, hookTimeout: 900_000, maxWorkers: 1 },
})
