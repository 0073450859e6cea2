import './ui/no-eval.ts'
import '@fontsource-variable/inter/wght.css'
import './ui/theme.css'
import { mount } from 'svelte'
import App from './App.svelte'

// The diagram measures its words, so the font must be there first.
void document.fonts.load('16px "Inter Variable"').finally(() => mount(App, { target: document.body }))
