/** Reads the arguments of an impl or a trait off a receiver's type, which spares most lookups all unification. */
import type { GenericArg } from '@whittle/ty/internal';

/** `unknown` means that it takes unification to tell. */
export type Match = 'yes' | 'no' | 'unknown';

/** Lays `declared` over `actual`, which is resolved, and writes what each generic parameter meets into `args`. */
export function matchReceiver(declared: GenericArg, actual: GenericArg, args: (GenericArg | undefined)[]): Match {
  if (declared.sort === 'region') return 'yes';
  if (declared.kind === 'param') return (args[declared.index] ??= actual) === actual ? 'yes' : 'unknown';
  if (isOpen(declared) || isOpen(actual)) return 'unknown';
  if (declared.kind !== actual.kind) return 'no';
  if ((declared.kind === 'ref' && actual.kind === 'ref') || (declared.kind === 'rawPtr' && actual.kind === 'rawPtr')) {
    return declared.mutable === actual.mutable ? matchReceiver(declared.pointee, actual.pointee, args) : 'no';
  }
  if (declared.kind === 'slice' && actual.kind === 'slice')
    return matchReceiver(declared.element, actual.element, args);
  if (declared.kind !== 'adt' || actual.kind !== 'adt')
    return declared.size > 1 ? 'unknown' : declared === actual ? 'yes' : 'no';
  if (declared.def !== actual.def) return 'no';
  let match: Match = 'yes';
  for (let i = 0; i < declared.args.length && match !== 'no'; i++) {
    const part = matchReceiver(declared.args[i], actual.args[i], args);
    if (part !== 'yes') match = part;
  }
  return match;
}

function isOpen({ kind }: GenericArg): boolean {
  return kind === 'infer' || kind === 'alias' || kind === 'unevaluated' || kind === 'error';
}
