import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs'
import { mkdtemp, rm, stat } from 'node:fs/promises'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'

/** Files on their way to or from the browser, which may be on another machine. The services see only their paths. */
export class Transfers {
  readonly folder = mkdtempSync(join(tmpdir(), 'espalier-'))
  readonly #paths = new Set<string>()

  /** Stores the request's body under the name given, and returns its path. An empty one makes room for an export. */
  async receive(name: string, request: IncomingMessage): Promise<string> {
    const safeName = name.replace(/[\\/:*?"<>|\p{Cc}]|^\./gu, '-') || 'file'
    const path = join(await mkdtemp(join(this.folder, 'file-')), safeName)
    await pipeline(request, createWriteStream(path))
    this.#paths.add(path)
    return path
  }

  /** Sends a file once, as a download. Returns false for any path that `receive` did not give out. */
  async send(path: string, response: ServerResponse): Promise<boolean> {
    if (!this.#paths.has(path)) return false
    const { size } = await stat(path)
    response.writeHead(200, {
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': 'attachment',
      'Content-Length': size,
    })
    await pipeline(createReadStream(path), response)
    await this.discard(path)
    return true
  }

  async discard(path: string): Promise<void> {
    if (this.#paths.delete(path)) await rm(dirname(path), { recursive: true, force: true })
  }

  close(): void {
    rmSync(this.folder, { recursive: true, force: true })
  }
}
