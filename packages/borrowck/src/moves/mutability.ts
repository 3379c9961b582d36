/** Checks that what is assigned or borrowed mutably may be changed, and notes which variables need their `mut`. */
import { BitDomain, destinationOf, EMPTY_SET, placeTy, prefixOf, solveForward } from '@whittle/mir/internal';
import type { BitSet, BlockId, BuiltBody, Capture, ForwardAnalysis, Place, Variable } from '@whittle/mir/internal';
import { captureSiteOf, type Access } from '../accesses.js';
import { capturePrefixOf, type BodyContext } from '../context.js';
import { MutabilityErrors, type Immutability } from '../report/mutability.js';

export class MutabilityChecker {
  private readonly domain: BitDomain;
  private readonly states: BitSet[];
  private readonly errors: MutabilityErrors;
  /** The variables that may have been assigned since their scope began. */
  private assigned = EMPTY_SET;

  constructor(
    private readonly cx: BodyContext,
    private readonly mutated: Set<Variable>,
  ) {
    this.domain = new BitDomain(cx.body.locals.length);
    this.states = solveForward(cx.body.blocks, everAssigned(cx.body, this.domain));
    this.errors = new MutabilityErrors(cx);
  }

  enter(block: BlockId): void {
    this.assigned = this.states[block];
  }

  check(access: Access): void {
    const { kind, place } = access;
    const info = this.cx.body.localInfo[place.local];
    const isAssigned = info.role !== 'variable' || this.domain.has(this.assigned, place.local);
    if (place.projection.length === 0 && (kind === 'write' || kind === 'storageDead')) {
      if (info.role !== 'variable') return;
      if (kind === 'write' && isAssigned)
        this.noteChange(info.variable, () => this.errors.reassigned(access, info.variable));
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

  private noteChange(variable: Variable, ifImmutable: () => void): void {
    if (variable.mutable) this.mutated.add(variable);
    else ifImmutable();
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
        this.mutated.add(capture.variable);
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
    this.mutated.add(info.variable);
    return null;
  }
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
