// Users' text stays text in whatever it is written into.

const LATEX: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '↓': '$\\downarrow$',
  '◇': '$\\diamond$',
  '◈': '$\\diamond^{+}$',
}

/** The empty braces part characters that TeX would run together into a dash, a quotation mark or ¡. */
export function escapeLatex(text: string): string {
  return text
    .replace(/\p{Cc}/gu, ' ')
    .replace(/[\\~^<>|↓◇◈]|([{}$&#%_])/g, (character, simple?: string) => (simple ? `\\${simple}` : LATEX[character]))
    .replace(/([-`',])(?=\1)|[!?](?=`)/g, '$&{}')
}

export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\ufffe\uffff]/gu, '\ufffd')
}
