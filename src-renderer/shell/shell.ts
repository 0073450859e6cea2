import type { FileRequest } from '#shared/api/desktop-bridge.ts'

/** All that the page needs from the program around it. Paths are those of the machine that the services run on. */
export interface Shell {
  post(message: unknown): void
  onMessage(listener: (message: unknown) => void): void
  onLost(listener: () => void): void
  onMenuCommand(listener: (command: string) => void): void
  /** Lets the user choose a file to read, or with `saveAs` one to write, and runs `use` on it. Null if they decline. */
  withFile<Result>(request: FileRequest, use: (path: string) => Promise<Result>): Promise<Result | null>
  /** A native dialog for projects, where there is one. */
  readonly chooseProject?: (request: FileRequest) => Promise<string | null>
}
