import { protocol } from 'electron'
import { PAGE_HEADERS, readPageFile } from '#main/io/page-files.ts'

const SCHEME = 'espalier'
export const PAGE_URL = `${SCHEME}://app/`

/** Must be called before the app is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ])
}

/** Serves the page from its own origin, so that it has none of the powers of `file:`. */
export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? await readPageFile(new URL(url).pathname) : undefined
    if (file === undefined) return new Response('Not found.', { status: 404 })
    return new Response(file.bytes, { headers: { ...PAGE_HEADERS, 'Content-Type': file.type } })
  })
}
