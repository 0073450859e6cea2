import type { DesktopBridge } from '#shared/api/desktop-bridge.ts'
import type { Shell } from './shell.ts'

export function desktopShell(bridge: DesktopBridge): Shell {
  return {
    post: (message) => bridge.post(message),
    onMessage: (listener) => bridge.onMessage(listener),
    onLost: () => undefined,
    onMenuCommand: (listener) => bridge.onMenuCommand(listener),
    withFile: async (request, use) => {
      const path = await bridge.chooseFile(request)
      return path === null ? null : use(path)
    },
    chooseProject: (request) => bridge.chooseFile(request),
  }
}
