// Relaxed SIMD has a fused multiply-add, but needs Node 22. The plain build serves the rest.
import asc from 'assemblyscript/asc'

// Warning 112 is about vectors in exported functions, and those that take any stay inside the module.
const OPTIONS = '-O3 --runtime stub --importMemory --sharedMemory --maximumMemory 32768 --disableWarning 112'
const BUILDS = { plain: 'simd,threads', relaxed: 'simd,threads,relaxed-simd' }

for (const [name, features] of Object.entries(BUILDS)) {
  const args = ['src-wasm/index.ts', '-o', `out/kernels/${name}.wasm`, '--enable', features, ...OPTIONS.split(' ')]
  const { error } = await asc.main(args, { stderr: process.stderr })
  if (error) throw error
}
