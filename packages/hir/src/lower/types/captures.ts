/** Checks the `use<..>` of an opaque type. */
import type { ast } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import { resolveLifetime } from '../../resolve/lifetimes.js';
import { resolveWrittenPath } from '../../resolve/paths.js';
import type { GenericParam } from '../../schema/types.js';
import type { Lowering } from '../context.js';
import type { TypePosition } from './position.js';
import { singleNamePath } from './types.js';

/** Returns the lifetimes listed. The list must have those that are `mentioned`, and every type and const parameter. */
export function listedCaptures(
  cx: Lowering,
  listed: ast.CaptureBound,
  mentioned: ReadonlySet<DefId>,
  inScope: readonly GenericParam[],
  position: TypePosition,
): Set<DefId> {
  const { diagnostics } = cx;
  const lifetimes = new Set<DefId>();
  const others = new Set<DefId>();
  for (const ident of listed.params) {
    const isLifetime = ident.name.startsWith("'");
    const def = isLifetime ? listedLifetime(cx, ident, position) : listedParam(cx, ident);
    if (!def) continue;
    if (lifetimes.has(def) || others.has(def))
      diagnostics.error(null, ident.span, `cannot capture parameter \`${ident.name}\` twice`);
    else if (isLifetime && others.size > 0)
      diagnostics.error(
        null,
        ident.span,
        `lifetime parameter \`${ident.name}\` must be listed before non-lifetime parameters`,
      );
    (isLifetime ? lifetimes : others).add(def);
  }
  for (const lifetime of [...mentioned].filter((def) => !lifetimes.has(def))) {
    diagnostics.error(
      null,
      cx.definitions.get(lifetime).span,
      '`impl Trait` captures lifetime parameter, but it is not mentioned in `use<...>` precise captures list',
    );
    lifetimes.add(lifetime);
  }
  if (cx.container?.kind === 'trait' && !others.has(cx.container.def))
    diagnostics.error(null, listed.span, '`impl Trait` must mention the `Self` type of the trait in `use<...>`');
  for (const param of inScope.filter(({ kind, def }) => kind !== 'lifetime' && !others.has(def)))
    diagnostics
      .error(null, listed.span, `\`impl Trait\` must mention all ${param.kind} parameters in scope in \`use<...>\``)
      .label(param.span, 'this parameter is implicitly captured');
  return lifetimes;
}

function listedLifetime(cx: Lowering, ident: ast.Ident, position: TypePosition): DefId | null {
  const { res } = resolveLifetime(cx, ident, position.elision);
  if (res.kind === 'static')
    cx.diagnostics.error(null, ident.span, "expected lifetime parameter in `use<...>`, found `'static`");
  return res.kind === 'param' ? res.def : null;
}

/** `Self` is given as its trait. */
function listedParam(cx: Lowering, ident: ast.Ident): DefId | null {
  const isConstant = !cx.scopes.find('type', ident) && cx.scopes.find('value', ident);
  const [res] = resolveWrittenPath(cx, singleNamePath(ident), isConstant ? 'expr' : 'type');
  if (res.kind === 'selfParam') return res.trait;
  if (res.kind === 'def' && (res.defKind === 'typeParam' || res.defKind === 'constParam')) return res.def;
  if (res.kind !== 'error')
    cx.diagnostics.error(
      res.kind === 'selfAlias' ? 'E0799' : 'E0800',
      ident.span,
      `expected type or const parameter, found \`${ident.name}\``,
    );
  return null;
}
