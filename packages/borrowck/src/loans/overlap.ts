/** Whether an access to one place can touch what a loan of another covers. */
import { projectedTy, type Place, type Projection } from '@whittle/mir/internal';
import { destructorOf } from '@whittle/solver/internal';
import type { Access } from '../accesses.js';
import type { BodyContext } from '../context.js';

/** Both places have the same local. */
export function touchesLoan(cx: BodyContext, access: Pick<Access, 'kind' | 'place'>, loan: Access): boolean {
  const { tcx, body } = cx;
  const [borrowed, accessed] = [loan.place.projection, access.place.projection];
  let ty = body.locals[loan.place.local];
  for (let index = 0; index < borrowed.length; index++) {
    const step = borrowed[index];
    if (index < accessed.length) {
      // All fields of a union share their memory.
      if (areDisjoint(step, accessed[index])) return cx.paths.isUnion(ty);
    } else if (access.kind === 'length' || access.kind === 'fake') {
      return false;
    } else if (access.kind === 'write' || access.kind === 'discriminant') {
      if (step.kind === 'deref') return false;
    } else if (access.kind === 'drop' || access.kind === 'replace' || access.kind === 'storageDead') {
      if (step.kind === 'deref' && ty.kind === 'ref') return false;
      if (step.kind === 'field' && ty.kind === 'adt' && destructorOf(tcx, ty.def)) return true;
    }
    ty = projectedTy(tcx, ty, step);
  }
  // A fake borrow guards only the place itself, and not its fields.
  return loan.kind !== 'fake' || borrowed.length >= accessed.length;
}

/**
 * After a write to a prefix of the borrowed place, that path leads somewhere else:
 *
 *     let next = &mut (*cursor).next;
 *     cursor = next;   // `*cursor` is no longer borrowed
 */
export function endsLoan(access: Access, loan: Access): boolean {
  if (access.kind !== 'write' && access.kind !== 'storageDead') return false;
  const borrowed = loan.place.projection;
  return access.place.projection.every(
    (step, index) => index >= borrowed.length || isCertainlySame(step, borrowed[index]),
  );
}

/** Nothing that the body does to the place can invalidate a borrow through a shared reference or a raw pointer. */
export function isBehindCopyablePointer({ tcx, body }: BodyContext, { local, projection }: Place): boolean {
  let ty = body.locals[local];
  for (const step of projection) {
    if (step.kind === 'deref' && (ty.kind === 'rawPtr' || (ty.kind === 'ref' && !ty.mutable))) return true;
    ty = projectedTy(tcx, ty, step);
  }
  return false;
}

function isCertainlySame(a: Projection, b: Projection): boolean {
  return a.kind === b.kind && a.kind !== 'index' && !areDisjoint(a, b);
}

function areDisjoint(a: Projection, b: Projection): boolean {
  if (a.kind === 'field' && b.kind === 'field') return a.index !== b.index;
  if (a.kind === 'downcast' && b.kind === 'downcast') return a.variant !== b.variant;
  if (a.kind === 'constantIndex' && b.kind === 'constantIndex') {
    if (a.fromEnd === b.fromEnd) return a.offset !== b.offset;
    return a.offset + b.offset < Math.max(a.minLength, b.minLength);
  }
  if (a.kind === 'subslice' && b.kind === 'subslice') return !a.fromEnd && (a.to <= b.from || b.to <= a.from);
  if (a.kind === 'subslice' && b.kind === 'constantIndex') return areDisjoint(b, a);
  if (a.kind !== 'constantIndex' || b.kind !== 'subslice') return false;
  return a.fromEnd ? a.offset <= b.to : a.offset < b.from || (!b.fromEnd && a.offset >= b.to);
}
