// electron-builder makes each system's icons from one large PNG, and a window on Linux needs one too.
import { readFileSync, writeFileSync } from 'node:fs'
import { Resvg } from '@resvg/resvg-js'

const options = { fitTo: { mode: 'width', value: 1024 }, font: { loadSystemFonts: false } } as const
writeFileSync('out/icon.png', new Resvg(readFileSync('resources/icon.svg'), options).render().asPng())
