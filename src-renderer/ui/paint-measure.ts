/** For the browser's profiler and the benchmarks: a timer set in a frame fires once that frame is painted. */
export function measureUntilPainted(name: string, start: number): void {
  requestAnimationFrame(() =>
    setTimeout(() => {
      performance.clearMeasures(name)
      performance.measure(name, { start })
    }),
  )
}
