/** Finds the overloaded `*` or `[]` that a temporary reference came from. */
import type { Place } from '@whittle/mir/internal';
import { printTy } from '@whittle/ty/internal';
import type { BodyContext } from '../context.js';

export interface OverloadedSource {
  readonly syntax: 'deref' | 'index';
  /** The type that is dereferenced or indexed. */
  readonly type: string;
}

export function overloadedSourceOf({ tcx, accesses }: BodyContext, pointer: Place): OverloadedSource | null {
  const call = pointer.projection.length === 0 ? accesses.of(pointer.local).at(0)?.node : null;
  if (call?.kind !== 'call' || call.callee.kind !== 'const' || call.callee.ty.kind !== 'fnDef') return null;
  const syntax = call.source?.syntax;
  return syntax === 'deref' || syntax === 'index' ? { syntax, type: printTy(tcx, call.callee.ty.args[0]) } : null;
}
