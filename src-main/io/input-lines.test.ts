import { gzipSync } from 'node:zlib'
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { scratch } from '../testing/scratch.ts'
import { readLines } from './input-lines.ts'

// Long enough for characters and line ends to fall across the reader's chunks.
const LINES = Array.from({ length: 9000 }, (_, index) => `${index}\tdéjà vu “é”`)
const TEXT = `${LINES.join('\n')}\n`

async function read(bytes, encoding) {
  const warnings = []
  const batches = await Array.fromAsync(
    readLines({ path: scratch()('f', bytes), name: 'f', encoding, warn: (text) => warnings.push(text) }),
  )
  return { lines: batches.flat(), warnings }
}

test.each([
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['Windows line ends', TEXT.replaceAll('\n', '\r\n')],
  ['old Mac line ends', TEXT.replaceAll('\n', '\r')],
  ['no last line end', TEXT.trimEnd()],
  ['gzip', gzipSync(TEXT)],
])('%s reads like the clean file', async (_, bytes) =>
  expect(await read(bytes)).toEqual({ lines: LINES, warnings: [] }),
)

test.each([
  ['UTF-16LE', true],
  ['UTF-16BE', true],
  ['UTF-16LE', false],
  ['windows-1252', false],
])('%s (with a mark: %s) is detected and named', async (encoding, addBOM) => {
  expect(await read(iconv.encode(TEXT, encoding, { addBOM }))).toEqual({
    lines: LINES,
    warnings: [expect.stringContaining(encoding)],
  })
})

test('a Cyrillic code page is told from the Western one', async () => {
  const line = 'Старая груша растёт у стены, и никто не хочет её срубить, потому что она приносит сладкие плоды'
  expect((await read(iconv.encode(line, 'windows-1251'))).lines).toEqual([line])
})

test('a stated encoding is believed', async () => {
  expect(await read(iconv.encode('żółć', 'iso-8859-2'), 'iso-8859-2')).toEqual({ lines: ['żółć'], warnings: [] })
})

test.each([
  [Buffer.concat([Buffer.from('é\n'), Buffer.from([0xe9, 10])]), 'f:2: this line is not valid UTF-8'],
  [Buffer.concat([Buffer.from(TEXT), Buffer.from([0xe9, 10])]), 'f:9001: this line is not valid UTF-8'],
  [Buffer.concat([Buffer.from('déjà '), Buffer.from([0xff, 10])]), 'f:1: this line is not valid UTF-8'],
  [Buffer.from(`${TEXT}a\0`), 'f:9001: a zero byte'],
  [gzipSync(TEXT).subarray(0, 900), 'f: the compressed data ends too early'],
])('bad bytes %# are refused with the place', (bytes, message) => expect(read(bytes)).rejects.toThrow(message))
