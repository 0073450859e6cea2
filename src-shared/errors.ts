/** A failure that the user can put right. Its message is shown as it is, with no stack trace. */
export class UserError extends Error {
  override name = 'UserError'
}

/** A place in a file, in the `file:line: cause` form that editors jump to. */
export function located(source: string, line: number, cause: string): string {
  return `${source}:${line}: ${cause}`
}

/** Receives what a reader assumed or a writer left out. */
export type Warn = (message: string) => void

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
