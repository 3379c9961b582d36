/** Runs binaryen over a finished module. It takes long to load, so it is imported only when it is used. */

/** `wasm` should come from a compilation with `optimize`, which has done the inlining that removes stack slots. */
export async function optimize(wasm: Uint8Array): Promise<Uint8Array> {
  const { default: binaryen } = await import('binaryen');
  const { Features } = binaryen;
  const features =
    Features.MutableGlobals |
    Features.NontrappingFPToInt |
    Features.SignExt |
    Features.BulkMemory |
    Features.BulkMemoryOpt |
    Features.Multivalue |
    Features.ExceptionHandling;
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(true);
  // Its declarations have a `readBinaryWithFeatures`, but the library takes the features here.
  const read: (bytes: Uint8Array, features: number) => ReturnType<typeof binaryen.readBinary> = binaryen.readBinary;
  const module = read(wasm, features);
  module.setFeatures(features);
  try {
    module.optimize();
    return module.emitBinary();
  } finally {
    module.dispose();
  }
}
