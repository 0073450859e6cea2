import { realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { UserError } from '#shared/errors.ts'
import { listed } from '#shared/wording.ts'

/** The part of the disk that a window may name. Hidden files in it are left out, since that is where keys are kept. */
export class FileAccess {
  /** Those that the user is shown. */
  readonly folders: readonly string[]
  readonly #roots: string[]

  constructor(folders: readonly string[]) {
    this.folders = [...new Set(folders.map((folder) => resolve(folder)))]
    this.#roots = this.folders.map(realPathOf)
  }

  /** Adds a file, or a folder, that the user has no need to browse. */
  grant(path: string): void {
    this.#roots.push(realPathOf(resolve(path)))
  }

  allows(path: string): boolean {
    // The system follows a link before the `..` behind it, and `resolve` does not.
    if (path.split(/[\\/]/).includes('..')) return false
    const real = realPathOf(resolve(path))
    return this.#roots.some((root) => {
      const within = relative(root, real)
      return !isAbsolute(within) && !within.split(sep).some((name) => name.startsWith('.'))
    })
  }

  require(path: string): void {
    if (!this.allows(path))
      throw new UserError(
        `${path}: Espalier was started for ${listed(this.folders)}, and may not use this. Start it with --allow and the folder.`,
      )
  }
}

/** With links followed as far as the path exists. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path))
  }
}
