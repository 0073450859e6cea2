export type DialogName =
  'palette' | 'paste' | 'parse' | 'settings' | 'models' | 'recent' | 'newProject' | 'openProject' | 'overview'
export type PanelName = 'bestTrees' | 'solutionStory'

const ZOOM_STEP = 1.15

/** Which parts of the window are showing, and how large. */
class Layout {
  dialog = $state<DialogName>()
  panel = $state<PanelName>()
  zoom = $state(1)
  fitsWindow = $state(false)

  togglePanel(panel: PanelName): void {
    this.panel = this.panel === panel ? undefined : panel
  }

  zoomBy(steps: number): void {
    this.fitsWindow = false
    this.zoom = Math.min(2, Math.max(0.4, this.zoom * ZOOM_STEP ** steps))
  }
}

export const layout = new Layout()
