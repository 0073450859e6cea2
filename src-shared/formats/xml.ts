import { SaxesParser } from 'saxes'
import { located, UserError } from '../errors.ts'
import { escapeXml } from './escaping.ts'

export interface XmlElement {
  readonly name: string
  readonly line: number
  readonly attributes: Readonly<Partial<Record<string, string>>>
  readonly children: readonly XmlElement[]
  /** Its own text, without that of its children. */
  readonly text: string
}

const MOST_DEPTH = 200

/** A whole document, with its processing instructions as `[target, body]`. Nothing outside the text is ever fetched. */
export function readXml(name: string, text: string): { root: XmlElement; instructions: [string, string][] } {
  const parser = new SaxesParser()
  const open: (XmlElement & { children: XmlElement[]; text: string })[] = [
    { name: '', line: 1, attributes: {}, children: [], text: '' },
  ]
  const instructions: [string, string][] = []
  // A declaration must come first, but files are saved with blank lines before it.
  const start = /^\s*/.exec(text)?.[0] ?? ''
  const lineOf = (): number => parser.line + start.split('\n').length - 1
  const fail = (cause: string): never => {
    throw new UserError(located(name, lineOf(), cause))
  }
  const addText = (more: string): void => {
    if (more.trim() !== '') open[open.length - 1].text += more
  }
  parser.on('error', ({ message }) => fail(`not well-formed XML: ${message.replace(/^\d+:\d+: |\.$/g, '')}`))
  parser.on('opentag', ({ name: tag, attributes }) => {
    const element = { name: tag, line: lineOf(), attributes, children: [], text: '' }
    open[open.length - 1].children.push(element)
    if (open.push(element) > MOST_DEPTH) fail(`elements are nested more than ${MOST_DEPTH} deep`)
  })
  parser.on('closetag', () => open.pop())
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.on('processinginstruction', ({ target, body }) => instructions.push([target, body]))
  parser.write(text.slice(start.length)).close()
  return { root: open[0].children[0], instructions }
}

export function childrenNamed(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? []
}

export function childNamed(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name)
}

/** Line ends and tabs are written by number, so that they last in an attribute. */
export function xmlText(text: string): string {
  return text.replace(/([\n\t])|[^\n\t]+/g, (part, blank?: string) =>
    blank ? `&#${blank.charCodeAt(0)};` : escapeXml(part),
  )
}

/** `content` is XML already. Attributes without a value are left out. */
export function xmlElement(name: string, attributes: Record<string, string | undefined> = {}, content = ''): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : [` ${key}="${xmlText(value)}"`],
  )
  return `<${name}${written.join('')}${content === '' ? '/>' : `>${content}</${name}>`}`
}
