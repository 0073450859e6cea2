import type uPlot from 'uplot'

/** The theme, for a canvas, which knows nothing of CSS variables. */
export interface PlotLook {
  readonly color: (name: string) => string
  readonly axis: uPlot.Axis
}
export type PlotOptions = Omit<uPlot.Options, 'width' | 'height'>
