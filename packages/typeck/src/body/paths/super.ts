/** Resolves `Super::name`: the item that an impl would have inherited. */
import type * as hir from '@whittle/hir/internal';
import { inheritedDefinitions, translateSubstsKeepingRegions } from '@whittle/solver/internal';
import { findAssocItem, printImplHeader, providedItemArgs } from '@whittle/ty/internal';
import { lowerGenericArgs } from '../../collect/lower/index.js';
import type { FnCtxt } from '../context.js';
import type { ValueItem } from './value.js';

export function resolveSuperPath(fcx: FnCtxt, { impl, segment, span }: hir.SuperPath): ValueItem | null {
  const { tcx } = fcx;
  const header = tcx.implHeader(impl);
  if (!header) return null;
  const traitItem = findAssocItem(tcx, header.traitRef.def, segment.name, 'value');
  const inherited = traitItem ? inheritedDefinitions(tcx, impl, traitItem.def) : [];
  const definitions = inherited.filter(({ item }) => tcx.assocItem(item).hasValue);
  if (definitions.length !== 1) {
    const problem = definitions.length === 0 ? 'inherits no definition' : 'inherits more than one definition';
    const error = fcx.error('W0008', span, `this impl ${problem} of \`${segment.name}\``);
    error.primary(definitions.length === 0 ? 'nothing is overridden here' : 'ambiguous');
    for (const { item, container } of definitions) {
      const isImpl = tcx.def(container).kind === 'impl';
      error.label(tcx.def(item).span, `one is in ${isImpl ? `\`${printImplHeader(tcx, container)}\`` : 'the trait'}`);
    }
    error.help(
      definitions.length === 0
        ? `define \`${segment.name}\` in the trait or in an impl that this one specializes, or write the code here`
        : 'move the code that is wanted into a function, and call that',
    );
    return null;
  }
  const [{ item: def, container }] = definitions;
  const parentArgs =
    container === header.traitRef.def ? header.traitRef.args : translateSubstsKeepingRegions(tcx, impl, container);
  if (!parentArgs) return null;
  const args = lowerGenericArgs(fcx.lowering, { def, segment, position: 'value', parentArgs });
  return { def, args: container === header.traitRef.def ? providedItemArgs(tcx, args) : args, selfTy: null };
}
