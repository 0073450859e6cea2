/** Groups items in order, each group until it holds `size` by the given measure. */
export function inBatches<Item>(items: readonly Item[], size: number, sizeOf: (item: Item) => number): Item[][] {
  const batches: Item[][] = []
  let filled = Infinity
  for (const item of items) {
    if (filled >= size) [filled, batches[batches.length]] = [0, []]
    batches[batches.length - 1].push(item)
    filled += sizeOf(item)
  }
  return batches
}
