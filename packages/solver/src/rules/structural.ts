/** The traits that a type has when its parts have them: `Sized`, `Copy`, `Clone` and the auto traits. */
import { allFields, closureParts, fieldType, substitute, type Ty } from '@whittle/ty/internal';
import { hasImplForConstructor } from '../impls/impl-index.js';
import type { InferCtxt } from '../infer/context.js';
import type { TraitInfo } from '../state.js';
import { isTriviallySized, sizedConstraint } from './trivial.js';

/** The types that must have the trait too; `none` where no built-in rule gives it, `ambiguous` where that is open. */
export type Parts = readonly Ty[] | 'none' | 'ambiguous';

/** Null if `trait` is not structural. `self` is resolved, and no general variable. */
export function structuralParts(infcx: InferCtxt, trait: TraitInfo, self: Ty): Parts | null {
  if (trait.isAuto) return autoParts(infcx, trait, self);
  if (trait.lang === 'sized') return sizedParts(infcx, self);
  return trait.lang === 'copy' || trait.lang === 'clone' ? copyParts(infcx, self) : null;
}

function sizedParts({ tcx }: InferCtxt, self: Ty): Parts {
  switch (self.kind) {
    case 'adt': {
      const constraint = sizedConstraint(tcx, self.def);
      return constraint ? [substitute(tcx, constraint, self.args)] : [];
    }
    case 'tuple':
      return self.elements.slice(-1);
    default:
      return isTriviallySized(tcx, self) ? [] : 'none';
  }
}

/** Numbers, pointers and arrays have impls in the library. */
function copyParts(infcx: InferCtxt, self: Ty): Parts {
  switch (self.kind) {
    case 'fnDef':
    case 'fnPtr':
    case 'infer':
      return [];
    case 'tuple':
      return self.elements;
    case 'closure':
      return capturedTypes(infcx, closureParts(self).upvarsTy);
    default:
      return 'none';
  }
}

function autoParts(infcx: InferCtxt, trait: TraitInfo, self: Ty): Parts {
  const { tcx } = infcx;
  switch (self.kind) {
    case 'dynamic':
    case 'foreign':
    case 'param':
    case 'placeholder':
      return 'none';
    case 'infer':
      return [];
    case 'alias':
      if (self.aliasKind === 'projection') return 'none';
      if (!infcx.intercrate && !infcx.definingOpaques.includes(self.def)) {
        return [substitute(tcx, tcx.typeOf(self.def), self.args)];
      }
      infcx.search.forbidCaching();
      return 'ambiguous';
    default:
      // An impl for `Wrapper<u8>` takes the rule away from every other `Wrapper` too.
      return hasImplForConstructor(tcx, trait.def, self) ? 'none' : constituents(infcx, self);
  }
}

function constituents(infcx: InferCtxt, self: Ty): Parts {
  const { tcx } = infcx;
  switch (self.kind) {
    case 'ref':
    case 'rawPtr':
      return [self.pointee];
    case 'array':
    case 'slice':
      return [self.element];
    case 'str':
      return [tcx.mkSlice(tcx.types.u8)];
    case 'tuple':
      return self.elements;
    case 'closure':
      return capturedTypes(infcx, closureParts(self).upvarsTy);
    case 'adt': {
      const adt = tcx.adtDef(self.def);
      return adt.isPhantomData ? [self.args[0] as Ty] : allFields(adt).map((field) => fieldType(tcx, field, self.args));
    }
    default:
      return [];
  }
}

function capturedTypes(infcx: InferCtxt, upvars: Ty): Parts {
  const resolved = infcx.shallowResolve(upvars);
  return resolved.kind === 'tuple' ? resolved.elements : resolved.kind === 'infer' ? 'ambiguous' : [];
}
