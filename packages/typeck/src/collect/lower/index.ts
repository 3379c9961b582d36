export { lowerConstArg, lowerConstParam } from './consts.js';
export { createLowering, inBinder, lowerLifetime, type InferHooks, type Lowering } from './context.js';
export { lowerGenericArgs, prohibitConstraints, prohibitGenerics, type GenericArgsRequest } from './generic-args.js';
export { nameOmittedLifetimes, repeatsVariable } from './omitted-lifetimes.js';
export { lowerTypePath, lowerValuePathArgs, type LoweredTypePath } from './paths.js';
export { lowerFnSig, lowerTy } from './types.js';
