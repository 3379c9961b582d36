/** Checks that what is assigned or borrowed mutably may be changed, and notes which variables need their `mut`. */
import {
  BitDomain,
  destinationOf,
  EMPTY_SET,
  isArgument,
  placeTy,
  prefixOf,
  solveForward,
} from '@whittle/mir/internal';
import type { BitSet, BlockId, BuiltBody, Capture, ForwardAnalysis, Place, Variable } from '@whittle/mir/internal';
import { captureSiteOf, type Access } from '../accesses.js';
import { capturePrefixOf, type BodyContext } from '../context.js';
import { MutabilityErrors, type Immutability } from '../report/mutability.js';

export class MutabilityChecker {
  private readonly domain: BitDomain;
  /** Null where each variable is assigned only as it is declared. */
  private readonly states: readonly BitSet[] | null;
  private reporter: MutabilityErrors | null = null;
  /** The variables that may have been assigned since their scope began. */
  private assigned = EMPTY_SET;

  constructor(private readonly cx: BodyContext) {
    this.domain = new BitDomain(cx.body.locals.length);
    this.states = mayReassign(cx) ? solveForward(cx.body.blocks, everAssigned(cx.body, this.domain)) : null;
  }

  enter(block: BlockId): void {
    if (this.states) this.assigned = this.states[block];
  }

  check(access: Access): void {
    const { kind, place } = access;
    const info = this.cx.body.localInfo[place.local];
    const isAssigned = info.role !== 'variable' || !this.states || this.domain.has(this.assigned, place.local);
    if (place.projection.length === 0 && (kind === 'write' || kind === 'storageDead')) {
      if (info.role !== 'variable' || !this.states) return;
      if (kind === 'write' && isAssigned) this.checkReassignment(access, info.variable);
      this.assigned = this.domain.with(this.assigned, place.local, kind === 'write');
    } else if (
      isAssigned &&
      (kind === 'write' || kind === 'mutable' || kind === 'twoPhase' || kind === 'closureCapture')
    ) {
      // A closure's own body answers for the variables that it changes.
      const cause = this.immutabilityOf(place, captureSiteOf(access) !== null);
      if (cause) this.errors.immutable(access, cause);
    }
  }

  private get errors(): MutabilityErrors {
    return (this.reporter ??= new MutabilityErrors(this.cx));
  }

  private checkReassignment(access: Access, variable: Variable): void {
    if (variable.mutable) this.noteMutated(variable);
    else this.errors.reassigned(access, variable);
  }

  private noteMutated(variable: Variable): void {
    (this.cx.item.mutated ??= new Set()).add(variable);
  }

  /** With `needsOnlyUniqueness`, as behind a `&mut`, the variable itself need not be `mut`. */
  private immutabilityOf(place: Place, needsOnlyUniqueness: boolean): Immutability | null {
    const { tcx, body } = this.cx;
    const captured = capturePrefixOf(body, place);
    let isUnique = needsOnlyUniqueness;
    for (let length = place.projection.length; length > 0; length--) {
      if (captured && length === captured.length && !isUnique) {
        const { capture } = captured;
        // Through a shared reference it is already the capture that fails.
        if (!capture.mutable)
          return capture.kind !== 'value' && isBehindSharedReference(capture) ? null : { kind: 'captured', capture };
        this.noteMutated(capture.variable);
      }
      if (place.projection[length - 1].kind !== 'deref') continue;
      const pointer = prefixOf(place, length - 1);
      const ty = placeTy(tcx, body.locals, pointer);
      if (ty.kind !== 'ref' && ty.kind !== 'rawPtr') continue;
      if (!ty.mutable) return { kind: 'pointer', pointer, ty };
      if (ty.kind === 'rawPtr') return null;
      isUnique = true;
    }
    const info = body.localInfo[place.local];
    if (isUnique || info.role !== 'variable') return null;
    if (!info.variable.mutable) return { kind: 'variable', variable: info.variable };
    this.noteMutated(info.variable);
    return null;
  }
}

function mayReassign({ body, accesses }: BodyContext): boolean {
  for (let local = 0; local < body.localInfo.length; local++) {
    const info = body.localInfo[local];
    if (info.role !== 'variable') continue;
    if (info.variable.origin.kind === 'uninitialized') return true;
    let writes = isArgument(body, local) ? 1 : 0;
    for (let access = accesses.firstOf(local); access; access = access.next)
      if (access.kind === 'write' && access.place.projection.length === 0 && ++writes > 1) return true;
  }
  return false;
}

function isBehindSharedReference({ place: { baseTy, projections } }: Capture): boolean {
  return projections.some(({ kind }, index) => {
    const pointer = index === 0 ? baseTy : projections[index - 1].ty;
    return kind === 'deref' && pointer.kind === 'ref' && !pointer.mutable;
  });
}

function everAssigned(body: BuiltBody, domain: BitDomain): ForwardAnalysis {
  const assign = (state: BitSet, { local, projection }: Place) =>
    projection.length === 0 && body.localInfo[local].role === 'variable' ? domain.with(state, local, true) : state;
  return {
    entry: domain.withRange(EMPTY_SET, 1, body.argumentCount + 1, true),
    statement: (state, statement) => {
      if (statement.kind === 'storageDead') return domain.with(state, statement.local, false);
      return statement.kind === 'assign' ? assign(state, statement.place) : state;
    },
    terminator: (state) => state,
    edge: (state, terminator, successor) => {
      const destination = destinationOf(terminator);
      return destination && 'target' in terminator && successor === terminator.target
        ? assign(state, destination)
        : state;
    },
  };
}
