import { createReadStream } from 'node:fs'
import { pipeline, Readable } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { UserError } from '#shared/errors.ts'
import { fileError } from './system-errors.ts'

export const STANDARD_INPUT = '-'

/** Treebanks pack about tenfold. A large file that packs far better is made to fill the memory or the disk. */
const MOST_PACKING = 200
const ALWAYS_UNPACKED_BYTES = 2 ** 28

/** Yields `first`, then what is left of the iterator that it was taken from. */
export async function* resumed<T>(first: readonly T[], rest: AsyncGenerator<T>): AsyncGenerator<T> {
  try {
    yield* first
    yield* rest
  } finally {
    await rest.return(undefined)
  }
}

/** The bytes of a file or of standard input, unpacked if they are gzip. `onRead` is told the bytes read so far. */
export async function* readBytes(path: string, name: string, onRead?: (bytes: number) => void): AsyncGenerator<Buffer> {
  try {
    let packed = 0
    const chunks = rawChunks(path, (bytes) => {
      packed = bytes
      onRead?.(bytes)
    })
    const first = await chunks.next()
    if (first.done) return
    const all = resumed([first.value], chunks)
    const isGzip = first.value[0] === 0x1f && first.value[1] === 0x8b
    yield* isGzip ? unpacked(all, name, () => packed) : all
  } catch (error) {
    throw fileError(name, error)
  }
}

async function* unpacked(chunks: AsyncIterable<Buffer>, name: string, packed: () => number): AsyncGenerator<Buffer> {
  // The pipeline's errors reach the reader through the stream that it returns.
  const source = Readable.from(chunks, { objectMode: false })
  let bytes = 0
  for await (const chunk of pipeline(
    source,
    createGunzip({ chunkSize: 2 ** 16 }),
    () => undefined,
  ) as AsyncIterable<Buffer>) {
    if ((bytes += chunk.length) > Math.max(ALWAYS_UNPACKED_BYTES, MOST_PACKING * packed()))
      throw new UserError(
        `${name}: this unpacks to over ${MOST_PACKING} times its size; if that is right, unpack it first`,
      )
    yield chunk
  }
}

async function* rawChunks(path: string, onRead: (bytes: number) => void): AsyncGenerator<Buffer> {
  let bytes = 0
  for await (const chunk of (path === STANDARD_INPUT
    ? process.stdin
    : createReadStream(path)) as AsyncIterable<Buffer>) {
    onRead((bytes += chunk.length))
    yield chunk
  }
}
