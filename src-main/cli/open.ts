import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Command } from 'commander'
import { PROJECT_EXTENSION } from '#shared/api/views.ts'
import { electronBinary, installedPath } from '#main/io/installation.ts'
import { runInstead, serve } from './serve.ts'

export function defineOpen(program: Command): void {
  program
    .argument('[project]', 'the project to open or create in the app (default: the last one)')
    .action(async (project?: string) => {
      if (project !== undefined && !existsSync(project) && !project.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`)) {
        program.error(
          `error: '${project}' is neither a command nor a .${PROJECT_EXTENSION} project; see espalier --help`,
        )
      }
      const electron = electronBinary()
      const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY)
      if (electron !== undefined && hasDisplay) {
        // An editor's terminal may have this set, and Electron would then be a plain Node.
        delete process.env.ELECTRON_RUN_AS_NODE
        await runInstead(electron, [
          installedPath(),
          ...(project === undefined ? [] : [`--project=${resolve(project)}`]),
        ])
        if (process.exitCode)
          console.error('The desktop shell failed. `espalier serve` opens the same app in a browser.')
        return
      }
      console.error(
        `${electron === undefined ? 'Electron is not to be had here' : 'There is no display for Electron'}; opening the browser shell.`,
      )
      return serve(project, { port: 0, open: true })
    })
}
