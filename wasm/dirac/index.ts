// The SIMD kernel of the Dirac integrator, in AssemblyScript. It allocates nothing: src/dirac/ lays out the memory.
export { forward, inverse } from "./fft";
export { applyKinetic, applyMagnetic, applyPhases, fillPhases, fillRotations } from "./factors";
export { fusedKinetic, fusedKinetic1d, fusedPhases2, fusedPhases4 } from "./fused";
export { moveColumns } from "./columns";
