import { writeForest, writeTikz, writeTreeSvg, type TreePicture } from '#shared/formats/dependency-figures.ts'
import type { Sentence } from '#shared/treebank/sentence.ts'

/** Sharp in print, unless the sentence is so long that the image would not open. */
const PNG = { zoom: 3, mostPixels: 40e6 }

export async function drawTree(sentence: Sentence, format: TreePicture): Promise<string | Uint8Array> {
  if (format !== 'png') return { svg: writeTreeSvg, tikz: writeTikz, forest: writeForest }[format](sentence)
  // Imported late, since it is a native library that nothing else needs.
  const { renderAsync, Resvg } = await import('@resvg/resvg-js')
  const svg = writeTreeSvg(sentence)
  const { width, height } = new Resvg(svg, { font: { loadSystemFonts: false }, logLevel: 'off' })
  const value = Math.min(PNG.zoom, Math.sqrt(PNG.mostPixels / (width * height)))
  return (await renderAsync(svg, { fitTo: { mode: 'zoom', value }, logLevel: 'off' })).asPng()
}
