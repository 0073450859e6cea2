/** Apart from the bridge's types, because the sandboxed preload script can import no package. */
export const CHANNELS = { message: 'espalier:message', menu: 'espalier:menu', chooseFile: 'espalier:choose-file' }
