export type DialogName =
  'palette' | 'paste' | 'parse' | 'settings' | 'models' | 'recent' | 'newProject' | 'openProject' | 'overview' | 'name'
export type PanelName = 'bestTrees' | 'solutionStory'

export interface NameRequest {
  readonly title: string
  readonly label: string
  readonly initial: string
  readonly use: (name: string) => unknown
}

const ZOOM_STEP = 1.15

/** Which parts of the window are showing, and how large. */
class Layout {
  dialog = $state<DialogName>()
  nameRequest = $state.raw<NameRequest>()
  panel = $state<PanelName>()
  zoom = $state(1)
  fitsWindow = $state(false)

  /** Asks for one name in a dialog. If `use` fails, the dialog stays open and says why. */
  ask(title: string, label: string, initial: string, use: NameRequest['use']): void {
    this.nameRequest = { title, label, initial, use }
    this.dialog = 'name'
  }

  togglePanel(panel: PanelName): void {
    this.panel = this.panel === panel ? undefined : panel
  }

  zoomBy(steps: number): void {
    this.fitsWindow = false
    this.zoom = Math.min(2, Math.max(0.4, this.zoom * ZOOM_STEP ** steps))
  }
}

export const layout = new Layout()
