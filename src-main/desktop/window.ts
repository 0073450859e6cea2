import { app, BrowserWindow, dialog, nativeTheme, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron'
import { fileRequestSchema, type FileRequest } from '#shared/api/desktop-bridge.ts'
import { CHANNELS } from '#shared/api/desktop-channels.ts'
import { installedPath } from '#main/io/installation.ts'
import type { Application } from '#main/services/application.ts'
import { PAGE_URL } from './page.ts'

export async function openWindow(application: Application): Promise<BrowserWindow> {
  const window = new BrowserWindow({
    width: 1280,
    height: 800,
    minWidth: 900,
    minHeight: 560,
    show: false,
    icon: installedPath('out', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#191c1b' : '#ffffff',
    webPreferences: {
      preload: installedPath('out', 'preload', 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      devTools: !app.isPackaged,
    },
  })
  const contents = window.webContents
  // All work is in the project, so a crashed page loses nothing by starting again.
  contents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') contents.reload()
  })

  const isFromPage = ({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    senderFrame !== null && senderFrame.parent === null && senderFrame.url.startsWith(PAGE_URL)
  const disconnect = application.connect({
    post: (message) => {
      if (!contents.isDestroyed()) contents.send(CHANNELS.message, message)
    },
    onMessage: (listener) =>
      contents.ipc.on(CHANNELS.message, (event, message: unknown) => {
        if (isFromPage(event)) listener(message)
      }),
  })
  contents.ipc.handle(CHANNELS.chooseFile, (event, request: unknown) =>
    isFromPage(event) ? chooseFile(window, fileRequestSchema.parse(request)) : null,
  )
  window.once('closed', disconnect)
  window.once('ready-to-show', () => window.show())
  await window.loadURL(PAGE_URL)
  return window
}

async function chooseFile(
  window: BrowserWindow,
  { title, saveAs, kind, extensions }: FileRequest,
): Promise<string | null> {
  const filters = [
    { name: kind, extensions },
    { name: 'All files', extensions: ['*'] },
  ]
  if (saveAs === undefined) {
    const { filePaths } = await dialog.showOpenDialog(window, { title, filters, properties: ['openFile'] })
    return filePaths.at(0) ?? null
  }
  const properties = ['createDirectory' as const, 'showOverwriteConfirmation' as const]
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    filters,
    defaultPath: saveAs,
    properties,
  })
  return canceled ? null : filePath
}
