/** A function that builds a SIMD vector inside a `try`: the two extensions that the engine is compiled with. */
const probe = Uint8Array.of(
  ...[0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0],
  ...[10, 13, 1, 11, 0, 6, 64, 65, 0, 253, 15, 26, 25, 11, 11],
);

/** Compiles the probe instead of validating it, since a policy may forbid only the compiling. */
export function canRunEngine(): boolean {
  try {
    return Boolean(new WebAssembly.Module(probe) && DecompressionStream && Worker);
  } catch {
    return false;
  }
}
