import { globSync } from 'node:fs'
import { resolve } from 'node:path'

export const dataPath = (path) => resolve(process.env.ESPALIER_DATA ?? '../shared/data', path)

export function dataFiles(pattern) {
  const files = globSync(pattern, { cwd: dataPath('') }).sort()
  if (files.length === 0) throw new Error(`No ${pattern} under ${dataPath('')}; set ESPALIER_DATA`)
  return files
}
