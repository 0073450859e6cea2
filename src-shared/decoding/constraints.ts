import type { Position } from '../treebank/sentence.ts'
import type { Shape } from '../treebank/yields.ts'
import { listed } from '../wording.ts'

/** Limits on a tree's discontinuity. What is left out is not limited. */
export interface ShapeConstraints {
  readonly maxBlockDegree?: number
  readonly wellNested?: boolean
}

/** An arc that the tree must have, or must not. */
export interface Pin {
  readonly kind: 'required' | 'forbidden'
  readonly head: Position
  readonly dependent: Position
}

export function allows({ maxBlockDegree = Infinity, wellNested = false }: ShapeConstraints, shape: Shape): boolean {
  return shape.blockDegree <= maxBlockDegree && (shape.wellNested || !wellNested)
}

/** "block degree at most 2 and well-nested", or nothing when any shape will do. */
export function describeConstraints({ maxBlockDegree, wellNested }: ShapeConstraints): string {
  if (maxBlockDegree === 1) return 'projective'
  const degree = maxBlockDegree === undefined ? [] : [`block degree at most ${maxBlockDegree}`]
  return listed([...degree, ...(wellNested ? ['well-nested'] : [])])
}
