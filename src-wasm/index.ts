// AssemblyScript. The kernels allocate nothing: the caller owns the memory, and passes addresses and strides in bytes.
export { adam } from './adam'
export { addProduct, addScaled, addSlopes, dropoutMask, rectify } from './elementwise'
export { lstmBackward, lstmForward } from './lstm'
export { multiply, pack } from './matrix'
