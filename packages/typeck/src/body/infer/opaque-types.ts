/** The `impl Trait` types that a body defines, and the types that it gives them. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { defineState, Flags, identityArgs, isDescendantOf, printTy, TypeFolder, walk } from '@whittle/ty/internal';
import type { AliasTy, Const, GenericArg, Interned, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { opaquesOf } from '../../collect/hir-index.js';
import type { FnCtxt } from '../context.js';
import { LazyMap } from '../lazy-map.js';
import type { TypeckResults } from '../results.js';

/** Those in the function's return type, and the aliases of its module or impl that its signature mentions. */
export function opaquesDefinedBy(tcx: TyCtxt, owner: DefId): readonly DefId[] {
  const own = opaquesOf(tcx, owner).map(({ def }) => def);
  if (aliasOpaques(tcx).length === 0) return own;
  const aliases = aliasOpaques(tcx).filter((opaque) => mayDefineAlias(tcx, owner, opaque));
  return [...own, ...aliases.map(({ def }) => def)];
}

/** Inside its function, a return type's `impl Trait` is a variable that must meet the bounds. */
export function replaceOpaquesWithVariables(fcx: FnCtxt, span: Span, ty: Ty): Ty {
  return ty.flags & Flags.opaque ? new OpaqueReplacer(fcx, span, opaquesDefinedBy(fcx.tcx, fcx.owner)).ty(ty) : ty;
}

export function collectHiddenTypes(fcx: FnCtxt, resolve: (ty: Ty) => Ty): TypeckResults['hiddenTypes'] {
  const { tcx } = fcx;
  const hiddenTypes = new LazyMap<DefId, { ty: Ty; span: Span }>();
  for (const entry of fcx.infcx.hiddenTypes()) {
    const [opaque, hidden] = [resolve(entry.opaque), resolve(entry.hidden)];
    if (opaque.kind !== 'alias' || opaque === hidden) continue;
    const ty = inOpaqueTerms(fcx, entry.span, opaque, hidden);
    const earlier = hiddenTypes.get(opaque.def);
    if (!earlier) hiddenTypes.set(opaque.def, { ty, span: entry.span });
    else if (earlier.ty !== ty && !((earlier.ty.flags | ty.flags) & Flags.error)) {
      fcx.errorType();
      reportConflictingHiddenTypes(tcx, earlier, { ty, span: entry.span });
    }
  }
  return hiddenTypes.entries;
}

export function reportConflictingHiddenTypes(tcx: TyCtxt, first: { ty: Ty; span: Span }, second: typeof first): void {
  tcx.diagnostics
    .error(null, second.span, 'concrete type differs from previous defining opaque type use')
    .primary(`expected \`${printTy(tcx, first.ty)}\`, got \`${printTy(tcx, second.ty)}\``)
    .note('previous use here', first.span);
}

const aliasOpaques = defineState((tcx) =>
  tcx.crate.nodes.filter((node): node is hir.OpaqueNode => node.kind === 'opaque' && node.origin === 'alias'),
);

function mayDefineAlias(tcx: TyCtxt, owner: DefId, opaque: hir.OpaqueNode): boolean {
  const { kind } = tcx.def(owner);
  if (kind === 'anonConst' || !isDescendantOf(tcx, owner, tcx.parent(opaque.owner))) return false;
  if (tcx.def(opaque.owner).kind === 'assocType') return true;
  let isMentioned = false;
  walk(kind === 'fn' || kind === 'assocFn' ? tcx.fnSig(owner) : tcx.typeOf(owner), (arg) => {
    if (arg.kind === 'alias' && arg.aliasKind === 'opaque')
      isMentioned ||= tcx.opaqueDef(arg.def).owner === opaque.owner;
  });
  return isMentioned;
}

/** Rewrites `hidden` over the opaque type's own parameters, which needs each argument to be a different parameter. */
function inOpaqueTerms(fcx: FnCtxt, span: Span, opaque: AliasTy, hidden: Ty): Ty {
  const own = identityArgs(fcx.tcx, opaque.def);
  const mapping = new Map<GenericArg, GenericArg>();
  for (const [index, arg] of opaque.args.entries()) {
    if (arg.sort === 'region') continue;
    if (arg.flags & Flags.error) return fcx.errorType();
    if (arg.kind !== 'param') {
      fcx.error(
        'E0792',
        span,
        `expected generic ${arg.sort === 'type' ? 'type' : 'constant'} parameter, found ${fcx.show(arg)}`,
      );
      return fcx.errorType();
    }
    if (mapping.has(arg)) {
      fcx.error(null, span, 'non-defining opaque type use in defining scope').primary(`${fcx.show(arg)} is used twice`);
      return fcx.errorType();
    }
    mapping.set(arg, own[index]);
  }
  return new ParamMapper(fcx, span, mapping).ty(hidden);
}

class OpaqueReplacer extends TypeFolder {
  constructor(
    private readonly fcx: FnCtxt,
    private readonly span: Span,
    private readonly defined: readonly DefId[],
  ) {
    super(fcx.tcx);
  }

  wants(value: Interned): boolean {
    return (value.flags & Flags.opaque) !== 0;
  }

  protected override foldTy(ty: Ty): Ty {
    if (ty.kind !== 'alias' || ty.outerBinder > 0 || !this.defined.includes(ty.def)) return this.superFoldTy(ty);
    const { fcx } = this;
    const declared = fcx.tcx.def(ty.def).span;
    const span = fcx.tcx.opaqueDef(ty.def).owner === fcx.owner ? declared : this.span;
    const variable = fcx.newVar(span);
    fcx.infcx.registerHiddenType(fcx.site(span), ty, variable);
    return variable;
  }
}

class ParamMapper extends TypeFolder {
  constructor(
    private readonly fcx: FnCtxt,
    private readonly span: Span,
    private readonly mapping: ReadonlyMap<GenericArg, GenericArg>,
  ) {
    super(fcx.tcx);
  }

  wants(value: Interned): boolean {
    return (value.flags & Flags.nonRegionParam) !== 0;
  }

  protected override foldTy(ty: Ty): Ty {
    return ty.kind === 'param' ? (this.mapped(ty) ?? this.fcx.errorType()) : this.superFoldTy(ty);
  }

  protected override foldConst(constant: Const): Const {
    return constant.kind === 'param'
      ? (this.mapped(constant) ?? this.interner.errorConst)
      : this.superFoldConst(constant);
  }

  private mapped<Arg extends GenericArg>(param: Arg): Arg | undefined {
    const own = this.mapping.get(param) as Arg | undefined;
    const message = `parameter ${this.fcx.show(param)} is part of concrete type but not used in the \`impl Trait\` alias`;
    if (!own) this.fcx.error(null, this.span, message);
    return own;
  }
}
