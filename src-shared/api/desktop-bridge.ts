import { z } from 'zod'

export const fileRequestSchema = z.object({
  title: z.string(),
  /** Proposing a name asks where to save; without one, a file to open is asked for. */
  saveAs: z.string().optional(),
  kind: z.string(),
  extensions: z.array(z.string()),
})
export type FileRequest = z.infer<typeof fileRequestSchema>

/** What the desktop shell's preload script puts at `window.desktop`. */
export interface DesktopBridge {
  post(message: unknown): void
  onMessage(listener: (message: unknown) => void): void
  onMenuCommand(listener: (command: string) => void): void
  /** The path chosen in a native dialog, or null. */
  chooseFile(request: FileRequest): Promise<string | null>
}
