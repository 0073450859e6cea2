// What Espalier uses of WebAssembly. TypeScript declares it only among the globals of a browser.
declare namespace WebAssembly {
  interface Memory {
    readonly buffer: SharedArrayBuffer
    grow(pages: number): number
  }
  const Memory: new (limits: { initial: number; maximum: number; shared: true }) => Memory
  const Module: new (bytes: Uint8Array) => object
  const Instance: new (module: object, imports: object) => { readonly exports: unknown }
  function validate(bytes: Uint8Array): boolean
}
