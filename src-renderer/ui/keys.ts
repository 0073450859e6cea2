const IS_MAC = navigator.userAgent.includes('Mac OS')

const SYMBOLS: Partial<Record<string, string>> = {
  Mod: IS_MAC ? '⌘' : 'Ctrl',
  Alt: IS_MAC ? '⌥' : 'Alt',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Delete: 'Del',
  Shift: IS_MAC ? '⇧' : 'Shift',
  Backspace: '⌫',
}

/** A key press as the command list writes it, such as `Mod+Shift+Z`. */
export function chordOf({ key, code, metaKey, ctrlKey, altKey, shiftKey }: KeyboardEvent): string {
  // With a Greek or Arabic layout, or Option on a Mac, the letter is known only from where the key is.
  const byPlace = /^[ -~]$/.test(key) ? undefined : /^Key([A-Z])$/.exec(code)?.[1]
  const name = byPlace ?? (key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key)
  // Symbols and digits already show whether Shift was needed to type them.
  const modifiers = { Mod: IS_MAC ? metaKey : ctrlKey, Alt: altKey, Shift: shiftKey && /^[A-Z]/.test(name) }
  return [...Object.entries(modifiers).flatMap(([modifier, isDown]) => (isDown ? [modifier] : [])), name].join('+')
}

export function chordLabel(chord: string): string {
  return chord
    .split(/\+(?=.)/)
    .map((part) => SYMBOLS[part] ?? part)
    .join('+')
}
