/** What a compiled module and its host agree on. */

export const WASI_MODULE = 'wasi_snapshot_preview1';

/** After a trap, a stack pointer below the limit means that the stack overflowed. */
export const STACK_POINTER_EXPORT = '__stack_pointer';
export const STACK_LIMIT_EXPORT = '__stack_limit';

/** All that a program can ask of the outside. */
export const WASI_FUNCTIONS = {
  fd_write: { parameters: ['i32', 'i32', 'i32', 'i32'], results: ['i32'] },
  fd_read: { parameters: ['i32', 'i32', 'i32', 'i32'], results: ['i32'] },
  args_sizes_get: { parameters: ['i32', 'i32'], results: ['i32'] },
  args_get: { parameters: ['i32', 'i32'], results: ['i32'] },
  environ_sizes_get: { parameters: ['i32', 'i32'], results: ['i32'] },
  environ_get: { parameters: ['i32', 'i32'], results: ['i32'] },
  clock_time_get: { parameters: ['i32', 'i64', 'i32'], results: ['i32'] },
  random_get: { parameters: ['i32', 'i32'], results: ['i32'] },
  proc_exit: { parameters: ['i32'], results: [] },
} as const;
