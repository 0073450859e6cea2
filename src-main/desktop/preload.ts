import { contextBridge, ipcRenderer } from 'electron'
import type { DesktopBridge } from '#shared/api/desktop-bridge.ts'
import { CHANNELS } from '#shared/api/desktop-channels.ts'

// Listeners get the payload alone: the event would hand the page `ipcRenderer` itself.
const bridge: DesktopBridge = {
  post: (message) => ipcRenderer.send(CHANNELS.message, message),
  onMessage: (listener) => void ipcRenderer.on(CHANNELS.message, (_, message: unknown) => listener(message)),
  onMenuCommand: (listener) => void ipcRenderer.on(CHANNELS.menu, (_, command: string) => listener(command)),
  chooseFile: (request) => ipcRenderer.invoke(CHANNELS.chooseFile, request) as Promise<string | null>,
}

contextBridge.exposeInMainWorld('desktop', bridge)
