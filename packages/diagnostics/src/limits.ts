/** Every bound on the work that an input can cause. Each is well above what people write. */
export const LIMITS = {
  fileSize: { value: 32 * 1024 * 1024, counts: 'bytes in one source file' },
  nesting: { value: 2_048, counts: 'levels of nested brackets, prefix operators, types or patterns' },
  chainLength: { value: 20_000, counts: 'links in one chain of operators, calls or `else if` branches' },
  macroDepth: { value: 128, counts: 'nested macro expansions, unless `#![recursion_limit]` says otherwise' },
  recursionLimit: { value: 8_192, counts: 'levels that `#![recursion_limit]` can ask for' },
  macroTokens: { value: 8_000_000, counts: 'tokens produced by all macro expansions in a crate' },
  solverDepth: { value: 128, counts: 'nested trait goals, unless `#![recursion_limit]` says otherwise' },
  typeSize: { value: 1_048_576, counts: 'parts in one type' },
  instantiationDepth: { value: 128, counts: 'instances of one function in a chain of calls' },
  instances: { value: 500_000, counts: 'function instances in a program' },
  functionParameters: { value: 1_000, counts: 'scalar parameters of one compiled function' },
  functionLocals: { value: 50_000, counts: 'scalars that one compiled function keeps at a time' },
  functionSize: { value: 7_654_321, counts: 'bytes of WebAssembly in one function' },
  patternSteps: { value: 10_000_000, counts: 'steps in checking one `match`' },
  constEvalSteps: { value: 2_000_000, counts: 'calls and loop rounds in evaluating one constant' },
  constEvalMemory: { value: 256 * 1024 * 1024, counts: 'bytes allocated in evaluating one constant' },
  satisfiabilitySteps: { value: 100_000, counts: 'steps in comparing two sets of boolean bounds' },
  diagnostics: { value: 1_000, counts: 'errors, and as many warnings, that are shown; the rest are counted' },
} as const;

export type LimitName = keyof typeof LIMITS;
