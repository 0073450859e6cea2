// Relaxed SIMD has a fused multiply-add, but needs Node 22. The plain build serves the rest.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

// Run, not imported: its types would tell the whole project that `at` never gives undefined.
const COMPILER = fileURLToPath(import.meta.resolve('assemblyscript/bin/asc.js'))

// Warning 112 is about vectors in exported functions, and those that take any stay inside the module.
const OPTIONS = '-O3 --runtime stub --importMemory --sharedMemory --maximumMemory 32768 --disableWarning 112'
const BUILDS = { plain: 'simd,threads', relaxed: 'simd,threads,relaxed-simd' }

for (const [name, features] of Object.entries(BUILDS)) {
  const args = ['src-wasm/index.ts', '-o', `out/kernels/${name}.wasm`, '--enable', features, ...OPTIONS.split(' ')]
  execFileSync(process.execPath, [COMPILER, ...args], { stdio: 'inherit' })
}
