/** The chain of uses that led from `main` to an instance, and the errors that show it. */
import { LIMITS, NO_SPAN, type DiagnosticBuilder, type Span } from '@whittle/diagnostics/internal';
import { reportDispatchFault, type DispatchFault } from '@whittle/solver/internal';
import { printDefPath, type TyCtxt } from '@whittle/ty/internal';
import { crateOf, type CrateId, type DefId } from '@whittle/wire/internal';
import { printInstance, type Instance } from '../instances/instance.js';

interface Link {
  readonly instance: Instance;
  /** Where the link before this one uses it. */
  readonly span: Span;
  readonly occurrences: Occurrences;
}

/** How many links of the chain are of one definition. */
interface Occurrences {
  count: number;
}

const MOST_NOTES = 8;

export class InstantiationChain {
  private readonly links: Link[] = [];
  private readonly occurrences = new Map<DefId, Occurrences>();

  constructor(
    private readonly tcx: TyCtxt,
    private readonly crate: CrateId,
    private readonly depthLimit: number,
  ) {}

  /** Adds a link, unless that passes a limit, which it then reports. */
  enter(instance: Instance, span: Span): boolean {
    const { kind, def, args } = instance;
    let occurrences = this.occurrences.get(def);
    if (!occurrences) this.occurrences.set(def, (occurrences = { count: 0 }));
    const { count } = occurrences;
    // Dropping nested types makes long chains without any recursion in the program.
    const isTooDeep = (kind === 'item' ? count : count / 4) > this.depthLimit;
    if (isTooDeep || args.size > LIMITS.typeSize.value) {
      const doing = `instantiating \`${printDefPath(this.tcx, def)}\``;
      const { diagnostics } = this.tcx;
      const error = isTooDeep
        ? diagnostics.limitExceeded('instantiationDepth', this.blame(span), doing, this.depthLimit)
        : diagnostics.limitExceeded('typeSize', this.blame(span), doing);
      error.note(`\`${printDefPath(this.tcx, def)}\` is defined here`, this.tcx.def(def).span);
      return false;
    }
    occurrences.count++;
    this.links.push({ instance, span, occurrences });
    return true;
  }

  leave(): void {
    const link = this.links.pop();
    if (link) link.occurrences.count--;
  }

  /** The place to report for a use at `span` in the last link: itself, or the use of a shim that has no text. */
  blame(span: Span): Span {
    return span !== NO_SPAN ? span : (this.links.findLast((link) => link.span !== NO_SPAN)?.span ?? NO_SPAN);
  }

  /** A use inside a library is reported where the program's own code leads into it. */
  reportFault(fault: DispatchFault, span: Span): void {
    const last = this.links.findLastIndex(({ instance }) => crateOf(instance.def) === this.crate);
    const place = last < 0 || last === this.links.length - 1 ? span : this.links[last + 1].span;
    this.explain(reportDispatchFault(this.tcx, fault, this.blame(place)));
  }

  /** Adds a note for each generic instance in the chain, innermost first. */
  explain(error: DiagnosticBuilder | null): void {
    const concrete = this.links.findLastIndex(({ instance }) => instance.args.every((arg) => arg.sort === 'region'));
    const generic = this.links.slice(concrete + 1).reverse();
    for (const { instance, span } of generic.slice(0, MOST_NOTES)) {
      error?.note(`while instantiating \`${printInstance(this.tcx, instance)}\``, span === NO_SPAN ? null : span);
    }
    if (generic.length > MOST_NOTES) error?.note(`and ${generic.length - MOST_NOTES} more instances`);
  }
}
