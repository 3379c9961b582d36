export { lowerConstArg } from './consts.js';
export { createLowering, inBinder, type Lowering } from './context.js';
export { lowerGenericArgs, prohibitGenerics } from './generic-args.js';
export { nameOmittedLifetimes, repeatsVariable } from './omitted-lifetimes.js';
export { lowerTypePath, lowerValuePathArgs } from './paths.js';
export { lowerFnSig, lowerTy } from './types.js';
