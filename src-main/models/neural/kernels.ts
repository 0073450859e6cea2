import { readFileSync } from 'node:fs'
import { installedPath } from '#main/io/installation.ts'

/** The functions of `src-wasm`, which describes their arguments. Addresses and sizes are in bytes. */
export type Kernels = Readonly<
  Record<
    | 'adam'
    | 'addProduct'
    | 'addScaled'
    | 'addSlopes'
    | 'dropoutMask'
    | 'lstmBackward'
    | 'lstmForward'
    | 'multiply'
    | 'pack'
    | 'rectify',
    (...values: number[]) => void
  >
>

export type Build = 'relaxed' | 'plain'

export const PAGE_BYTES = 65536
const MOST_PAGES = 32768

/** Shared, so that threads can work on the same weights, and so that views of it outlive its growing. */
export function newMemory(): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true })
}

function bytesOf(build: Build): Uint8Array<ArrayBuffer> {
  return readFileSync(installedPath('out', 'kernels', `${build}.wasm`))
}

export function fastestBuild(): Build {
  return WebAssembly.validate(bytesOf('relaxed')) ? 'relaxed' : 'plain'
}

export function loadKernels(memory: WebAssembly.Memory, build: Build = fastestBuild()): Kernels {
  return new WebAssembly.Instance(new WebAssembly.Module(bytesOf(build)), { env: { memory } }).exports as Kernels
}
