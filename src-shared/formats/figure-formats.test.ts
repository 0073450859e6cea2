import { expect, test } from 'vitest'
import { placeFigure } from '../grammar/figure-layout.ts'
import { elementaryFigure } from '../grammar/figures.ts'
import { writeBrackets, writeFigure } from './figure-formats.ts'
import { readLtag } from './ltag-reader.ts'

const figure = elementaryFigure(
  readLtag('tree t (S@NA NP_1! (AVeryLongLabel "<b>&\\\\x{$,]=(" <e>) (V <>))').declarations[0].root,
)

test("users' text stays text in SVG, forest and brackets", () => {
  expect(writeFigure(figure, 'svg')).toContain('>&#60;b&#62;&#38;\\x{$,]=(</text>')
  expect(writeFigure(figure, 'forest').split('\n')[1]).toBe(
    '[{S\\textsubscript{NA}} [{NP\\_1$\\downarrow$}] [{AVeryLongLabel} [{\\textless{}b\\textgreater{}\\&\\textbackslash{}x\\{\\$,]=(}] [{$\\varepsilon$}]] [{V} [{$\\diamond$}]]]',
  )
  expect(writeBrackets(figure)).toContain('(AVeryLongLabel <b>&\\x{$,]=-LRB- <e>)')
})

test('nodes of one level keep their order and do not overlap', () => {
  for (const level of Map.groupBy(placeFigure(figure).nodes, ({ y }) => y).values()) {
    const edges = level.flatMap(({ x, width }) => [x - width / 2, x + width / 2])
    expect(edges).toEqual(edges.toSorted((a, b) => a - b))
  }
})
