/** W0005: a priority that would override a final item, or leave an impl with nothing to apply to. */
import { withArticle } from '@whittle/diagnostics/internal';
import { leafDefinition, whyNotCovered } from '@whittle/solver/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import type { OverlappingPair } from './build.js';

export function checkRankedOverlap(tcx: TyCtxt, { impl, other }: OverlappingPair): void {
  const [higher, lower] = impl.rank > other.rank ? [impl, other] : [other, impl];
  const { def: trait } = impl.traitRef;
  const noun = tcx.def(trait).kind === 'fn' ? 'function' : 'impl';
  const { span } = tcx.def(tcx.isLocal(higher.def) ? higher.def : lower.def);
  const lowerSpan = tcx.def(lower.def).span;

  if (whyNotCovered(tcx, tcx.paramEnvOf(lower.def), lower.traitRef, higher) === null) {
    tcx.diagnostics
      .error('W0005', span, `${withArticle(noun)} of priority ${lower.rank} could never be chosen`)
      .primary(`priority ${higher.rank} wins wherever the other applies`)
      .note(`this ${noun} is wholly covered`, lowerSpan)
      .help(`remove the covered ${noun}, or give it \`#[priority = ${higher.rank + 1}]\``);
    return;
  }
  for (const item of noun === 'impl' ? tcx.assocItems(trait) : []) {
    const definition = item.opaqueOfMethod ? null : leafDefinition(tcx, lower.def, item.def);
    if (!definition?.isFinal) continue;
    tcx.diagnostics
      .error('W0005', span, `priority ${higher.rank} would override \`${item.name}\`, which is final`)
      .primary(`overlaps an impl of priority ${lower.rank}`)
      .note(
        `\`${item.name}\` is final here`,
        definition.container === lower.def ? tcx.def(definition.item).span : lowerSpan,
      )
      .help(`write \`#[priority = ${lower.rank}]\` on the lower impl, which makes all its items \`default\``);
    return;
  }
}
