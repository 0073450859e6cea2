import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron'
import { COMMANDS, MENUS } from '#shared/api/commands.ts'
import { CHANNELS } from '#shared/api/desktop-channels.ts'

const IS_MAC = process.platform === 'darwin'

const NATIVE_ITEMS: Partial<Record<(typeof MENUS)[number], MenuItemConstructorOptions[]>> = {
  File: [{ type: 'separator' }, { role: IS_MAC ? 'close' : 'quit' }],
  Edit: [{ type: 'separator' }, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }],
  View: [{ type: 'separator' }, { role: 'togglefullscreen' }],
}

export function buildMenu(window: BrowserWindow): Electron.Menu {
  const menus = MENUS.map((label): MenuItemConstructorOptions => {
    const items = Object.entries(COMMANDS)
      .filter(([, { menu }]) => menu === label)
      .map(([id, { title, keys, menu }]): MenuItemConstructorOptions => ({
        label: title,
        // The page handles all keys. macOS registers accelerators regardless, so bare keys, which would get in the way
        // of typing, are not given; nor are those that the Grammar menu shares with the File menu.
        accelerator:
          keys[0].startsWith('Mod+') && menu !== 'Grammar' ? keys[0].replace('Mod', 'CommandOrControl') : undefined,
        registerAccelerator: false,
        click: () => window.webContents.send(CHANNELS.menu, id),
      }))
    return { label, submenu: [...items, ...(NATIVE_ITEMS[label] ?? [])] }
  })
  return Menu.buildFromTemplate(IS_MAC ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }] : menus)
}
