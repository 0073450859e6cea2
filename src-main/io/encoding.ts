import chardet from 'chardet'
import iconv from 'iconv-lite'

/** Below this, the detector's guess is no better than taking the commonest legacy code page. */
const TRUSTED_CONFIDENCE = 30

/** The wide encoding that the start of a file shows, by its byte-order mark or by the zero bytes of ASCII in UTF-16. */
export function wideEncoding(start: Buffer): string | undefined {
  const mark = start.toString('hex', 0, 4)
  if (mark === 'fffe0000') return 'UTF-32LE'
  if (mark === '0000feff') return 'UTF-32BE'
  if (mark.startsWith('fffe')) return 'UTF-16LE'
  if (mark.startsWith('feff')) return 'UTF-16BE'
  const sample = start.subarray(0, 512)
  const zeros = [0, 0]
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)))
  if (Math.max(...zeros) <= sample.length / 8 || Math.min(...zeros) > sample.length / 32) return undefined
  return zeros[1] > zeros[0] ? 'UTF-16LE' : 'UTF-16BE'
}

/** The code page that an XML declaration names. */
export function declaredEncoding(firstLine: string): string | undefined {
  const name = /^\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(firstLine)?.[1] ?? ''
  if (/^(utf|ucs|(us-)?ascii)/i.test(name) || !iconv.encodingExists(name)) return undefined
  // Files that say Latin-1 often have Windows's quotation marks, where that has only control characters.
  return /^(iso-?8859-1|latin-?1)$/i.test(name) ? 'windows-1252' : name
}

/** Whether bytes that are not valid UTF-8 are still UTF-8 with a flaw, rather than a code page. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString().replace(/\p{ASCII}/gu, '')
  return beyondAscii.replaceAll('\ufffd', '').length >= beyondAscii.length / 2
}

/** The likeliest code page of bytes that are not UTF-8. */
export function guessLegacyEncoding(bytes: Buffer): string {
  // Tags and numbers would drown out the few words that tell code pages apart.
  const words = bytes
    .toString('latin1')
    .split(/[\t\n\r ]+/)
    .filter((word) => /[\x80-\xff]/.test(word))
  const best = chardet.analyse(Buffer.from(words.join(' '), 'latin1')).find(({ name }) => !/^(UTF|ASCII)/.test(name))
  // Western text has an accent here and there, on which the detector needs many words; other scripts have runs of them.
  const isOtherScript = words.filter((word) => /[\x80-\xff]{3}/.test(word)).length > words.length / 2
  const trusted =
    best !== undefined && (isOtherScript || (best.confidence >= TRUSTED_CONFIDENCE && new Set(words).size >= 50))
  return trusted && best.name !== 'ISO-8859-1' ? best.name : 'windows-1252'
}
