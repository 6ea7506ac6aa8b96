// The SIMD kernel of the Dirac integrator, in AssemblyScript. It allocates nothing: src/dirac/ lays out the memory.
export { forward, inverse } from "./fft";
export { applyPhases, applyRotations, fillPhases, fillRotations } from "./factors";
export { gather, scatter } from "./columns";
