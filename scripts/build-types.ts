import { execFileSync } from 'node:child_process'
import { rmSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const COMPILER = fileURLToPath(import.meta.resolve('typescript/bin/tsc'))

rmSync('out/types', { recursive: true, force: true })
execFileSync(process.execPath, [COMPILER, '-p', 'tsconfig.library.json'], { stdio: 'inherit' })
// The declarations import each other by the names that the sources use.
const imports = { '#shared/*.ts': './src-shared/*.d.ts', '#main/*.ts': './src-main/*.d.ts' }
writeFileSync('out/types/package.json', JSON.stringify({ type: 'module', imports }))
