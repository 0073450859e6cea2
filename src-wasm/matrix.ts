import { multiplyAdd } from './lanes'

/** A block of the right factor this size stays in the second-level cache. */
const BLOCK_DEPTH: usize = 320
const BLOCK_PANELS: usize = 40
const PANEL_ROW: usize = 32

/** Lays a `depth` × `width` matrix out as panels of eight columns, each row after row, padded with zeros. */
export function pack(to: usize, from: usize, depth: usize, width: usize, rowStride: usize, columnStride: usize): void {
  for (let first: usize = 0; first < width; first += 8) {
    const columns = min<usize>(8, width - first)
    for (let row: usize = 0; row < depth; row++, to += PANEL_ROW) {
      const source = from + row * rowStride + first * columnStride
      if (columns === 8 && columnStride === 4) {
        v128.store(to, v128.load(source))
        v128.store(to, v128.load(source, 16), 16)
      } else {
        for (let column: usize = 0; column < 8; column++)
          store<f32>(to + 4 * column, column < columns ? load<f32>(source + column * columnStride) : 0)
      }
    }
  }
}

/**
 * Adds `left` × `packed` to `sum`, whose rows must have room for whole panels. `scratch` holds 4 × BLOCK_DEPTH floats.
 * A row's result does not depend on the other rows, so a sentence scores the same in any batch.
 */
export function multiply(
  sum: usize,
  sumStride: usize,
  left: usize,
  rowStride: usize,
  columnStride: usize,
  packed: usize,
  height: usize,
  depth: usize,
  width: usize,
  scratch: usize,
): void {
  const panels = (width + 7) / 8
  for (let start: usize = 0; start < depth; start += BLOCK_DEPTH) {
    const steps = min<usize>(BLOCK_DEPTH, depth - start)
    for (let first: usize = 0; first < panels; first += BLOCK_PANELS) {
      const end = min<usize>(panels, first + BLOCK_PANELS)
      for (let row: usize = 0; row < height; row += 4) {
        const rows = min<usize>(4, height - row)
        interleave(scratch, left + row * rowStride + start * columnStride, rows, steps, rowStride, columnStride)
        for (let panel = first; panel < end; panel++) {
          const right = packed + (panel * depth + start) * PANEL_ROW
          addTile(sum + row * sumStride + panel * PANEL_ROW, sumStride, rows, scratch, right, steps)
        }
      }
    }
  }
}

/** Copies four rows column by column. Where there are fewer, the last is repeated. */
function interleave(to: usize, from: usize, rows: usize, steps: usize, rowStride: usize, columnStride: usize): void {
  const second = min<usize>(1, rows - 1) * rowStride
  const third = min<usize>(2, rows - 1) * rowStride
  const fourth = (rows - 1) * rowStride
  for (const end = to + 16 * steps; to < end; to += 16, from += columnStride) {
    store<u32>(to, load<u32>(from))
    store<u32>(to, load<u32>(from + second), 4)
    store<u32>(to, load<u32>(from + third), 8)
    store<u32>(to, load<u32>(from + fourth), 12)
  }
}

/** Four rows by eight columns, summed in registers. */
function addTile(sum: usize, stride: usize, rows: usize, left: usize, right: usize, steps: usize): void {
  let low0 = f32x4.splat(0)
  let low1 = low0
  let low2 = low0
  let low3 = low0
  let high0 = low0
  let high1 = low0
  let high2 = low0
  let high3 = low0
  const end = left + 16 * steps
  do {
    const low = v128.load(right)
    const high = v128.load(right, 16)
    let factor = v128.load32_splat(left)
    low0 = multiplyAdd(factor, low, low0)
    high0 = multiplyAdd(factor, high, high0)
    factor = v128.load32_splat(left, 4)
    low1 = multiplyAdd(factor, low, low1)
    high1 = multiplyAdd(factor, high, high1)
    factor = v128.load32_splat(left, 8)
    low2 = multiplyAdd(factor, low, low2)
    high2 = multiplyAdd(factor, high, high2)
    factor = v128.load32_splat(left, 12)
    low3 = multiplyAdd(factor, low, low3)
    high3 = multiplyAdd(factor, high, high3)
    left += 16
    right += PANEL_ROW
  } while (left !== end)
  addRow(sum, low0, high0)
  if (rows > 1) addRow(sum + stride, low1, high1)
  if (rows > 2) addRow(sum + 2 * stride, low2, high2)
  if (rows > 3) addRow(sum + 3 * stride, low3, high3)
}

function addRow(sum: usize, low: v128, high: v128): void {
  v128.store(sum, f32x4.add(v128.load(sum), low))
  v128.store(sum, f32x4.add(v128.load(sum, 16), high), 16)
}
