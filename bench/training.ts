import { readFileSync } from 'node:fs'
import { DEFAULT_MODEL } from '#shared/models.ts'
import { readModelInfo } from '#main/models/load-model.ts'
import { cachePath, seconds, train } from './support.ts'

export function training(): void {
  const model = cachePath('EWT.model')
  const time = seconds(() => train('EWT', model))
  const isBundled = readModelInfo(model).digest === readModelInfo(DEFAULT_MODEL).digest
  console.log(
    `Training on EWT: ${time.toFixed(0)} s, for a model of ${(readFileSync(model).length / 1e6).toFixed(1)} MB.`,
  )
  console.log(`Its weights are ${isBundled ? '' : 'not '}those of the bundled model.`)
}
