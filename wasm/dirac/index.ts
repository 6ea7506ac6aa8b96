// The SIMD kernel of the Dirac integrator, in AssemblyScript. It allocates nothing: src/dirac/ lays out the memory.
export { forward, inverse } from "./fft";
export { applyKinetic, applyKinetic1d, applyMagnetic, applyPhases, fillPhases, fillRotations } from "./factors";
export { gather, scatter } from "./columns";
