/** Writes the code that drops the initialized parts of one place, opening it up where some parts have been moved. */
import { bug, type Span } from '@whittle/diagnostics/internal';
import { needsDrop, normalizeErasingRegions } from '@whittle/solver/internal';
import { closureUpvarTypes, fieldType, findAssocItem, isBox } from '@whittle/ty/internal';
import type { AdtTy, ParamEnv, Ty, TyCtxt, VariantDef } from '@whittle/ty/internal';
import type { BitDomain, BitSet } from '../dataflow/bit-set.js';
import type { MovePath } from '../dataflow/move-paths.js';
import { branchOn, type BlockId, type Terminator, type Unwind } from '../syntax/body.js';
import type { BuiltBlock, BuiltStatement } from '../syntax/built.js';
import { elementTy, knownLength } from '../syntax/typing.js';
import { copyOf, fieldPlace, localPlace, moveOf, project, zeroSizedOperand, type Place } from '../syntax/values.js';

/** A body whose drops are being elaborated. */
export interface Elaboration {
  readonly tcx: TyCtxt;
  readonly env: ParamEnv;
  readonly domain: BitDomain;
  readonly locals: Ty[];
  readonly blocks: BuiltBlock[];
  /** Made when a drop first needs one. */
  readonly flags: Map<MovePath, Place>;
}

/** What surrounds a piece of dropping code. */
export interface Edges {
  readonly next: BlockId;
  readonly unwind: Unwind;
  readonly isCleanup: boolean;
}

/** Writes a piece of dropping code, and returns its first block. */
type Step = (edges: Edges) => BlockId;

export class DropExpander {
  constructor(
    private readonly body: Elaboration,
    /** The paths that may be initialized here, and those that may not be. */
    private readonly live: BitSet,
    private readonly dead: BitSet,
    private readonly span: Span,
  ) {}

  dropPath(path: MovePath, edges: Edges): BlockId {
    const { domain } = this.body;
    if (domain.firstIn(this.live, path.index, path.end) < 0) return edges.next;
    // An enum that is known to hold none of the variants with paths may have nothing left to drop.
    const hasLiveParts = !path.children || domain.firstIn(this.live, path.index + 1, path.end) >= 0;
    if (hasLiveParts && domain.firstIn(this.dead, path.index, path.end) < 0) return this.dropPlace(path.place, edges);
    if (!path.children) return this.ifPresent(path, edges, () => this.dropPlace(path.place, edges));
    const { ty } = path;
    const { tcx } = this.body;
    switch (ty.kind) {
      case 'tuple':
        return this.inOrder(this.fieldSteps(path, ty.elements), edges);
      case 'closure':
        return this.inOrder(this.fieldSteps(path, closureUpvarTypes(ty)), edges);
      case 'array':
        return this.inOrder(this.elementSteps(path), edges);
      case 'adt': {
        if (isBox(tcx, ty)) return this.inOrder(this.boxSteps(path), edges);
        const { kind, variants } = tcx.adtDef(ty.def);
        if (kind === 'enum') return this.ifPresent(path, edges, () => this.dropEnum(path, ty, edges));
        return this.inOrder(this.fieldSteps(path, this.fieldTypes(ty, variants[0])), edges);
      }
      default:
        return this.ifPresent(path, edges, () => this.dropPlace(path.place, edges));
    }
  }

  /** Runs the code of `write` only where `path` itself is initialized, whatever became of the paths below it. */
  private ifPresent(path: MovePath, edges: Edges, write: () => BlockId): BlockId {
    const { tcx, domain, flags } = this.body;
    if (!domain.has(this.live, path.index)) return edges.next;
    const entry = write();
    if (entry === edges.next || !domain.has(this.dead, path.index)) return entry;
    const flag = flags.get(path) ?? this.newLocal(tcx.types.bool);
    flags.set(path, flag);
    return this.newBlock(branchOn(copyOf(flag), entry, edges.next, this.span), edges);
  }

  /** If one step panics, the later ones still run. */
  private inOrder(steps: readonly Step[], edges: Edges): BlockId {
    let { next, unwind } = edges;
    for (let index = steps.length - 1; index >= 0; index--) {
      next = steps[index]({ next, unwind, isCleanup: edges.isCleanup });
      if (unwind !== null && index > 0) unwind = steps[index]({ next: unwind, unwind: null, isCleanup: true });
    }
    return next;
  }

  /** A part without a path of its own shares the fate of `parent`. */
  private partSteps(parent: MovePath, key: number, place: Place, ty: Ty): Step[] {
    if (!needsDrop(this.body.tcx, this.body.env, ty)) return [];
    const child = parent.children?.get(key);
    return [
      (edges) =>
        child ? this.dropPath(child, edges) : this.ifPresent(parent, edges, () => this.dropPlace(place, edges)),
    ];
  }

  private fieldSteps(path: MovePath, types: readonly Ty[]): Step[] {
    return types.flatMap((ty, index) => this.partSteps(path, index, fieldPlace(path.place, index, ty), ty));
  }

  /** Each run of elements that were never moved is dropped as one subslice. As in rustc, the last run goes first. */
  private elementSteps(path: MovePath): Step[] {
    const minLength = knownLength(path.ty) ?? bug('an element is moved out of an array of unknown length');
    const element = elementTy(path.ty);
    const steps: Step[] = [];
    let from = 0;
    for (const offset of [...(path.children?.keys() ?? []), minLength].sort((a, b) => a - b)) {
      const run = project(path.place, { kind: 'subslice', from, to: offset, fromEnd: false });
      if (from < offset) steps.push(...this.partSteps(path, -1, run, element));
      if (offset < minLength) steps.push(...this.partSteps(path, offset, run, element));
      from = offset + 1;
    }
    return steps.reverse();
  }

  /** The destructor of `Box` frees the memory, and leaves the contents alone. */
  private boxSteps(path: MovePath): Step[] {
    const { tcx } = this.body;
    const { span } = this;
    const contents = path.children?.get(0) ?? bug('a box has a part other than its contents');
    const free = ({ next, unwind, isCleanup }: Edges) => {
      const method = findAssocItem(tcx, tcx.requireLangItem('drop'), 'drop', 'value') ?? bug('`Drop` has no `drop`');
      const callee = zeroSizedOperand(tcx.mkFnDef(method.def, tcx.mkArgs([path.ty])));
      const reference = this.newLocal(tcx.mkRef(tcx.regions.erased, path.ty, true));
      const rvalue = { kind: 'ref', borrow: 'mutable', place: path.place } as const;
      const destination = this.newLocal(tcx.types.unit);
      const call: Terminator = {
        kind: 'call',
        callee,
        args: [moveOf(reference)],
        destination,
        target: next,
        unwind,
        span,
      };
      return this.newBlock(call, { isCleanup }, [{ kind: 'assign', place: reference, rvalue, span }]);
    };
    return [
      ...this.partSteps(path, 0, contents.place, contents.ty),
      (edges) => this.ifPresent(path, edges, () => free(edges)),
    ];
  }

  private dropEnum(path: MovePath, ty: AdtTy, edges: Edges): BlockId {
    const { tcx, env } = this.body;
    const variants: number[] = [];
    const targets: BlockId[] = [];
    let othersNeedDrop = false;
    for (const variant of tcx.adtDef(ty.def).variants) {
      const child = path.children?.get(variant.index);
      const types = this.fieldTypes(ty, variant);
      if (child) {
        variants.push(variant.index);
        targets.push(this.inOrder(this.fieldSteps(child, types), edges));
      } else {
        othersNeedDrop ||= types.some((field) => needsDrop(tcx, env, field));
      }
    }
    const otherwise = othersNeedDrop ? this.dropPlace(path.place, edges) : edges.next;
    if (targets.every((target) => target === otherwise)) return otherwise;
    return this.newBlock(
      { kind: 'switchVariant', place: path.place, variants, targets, otherwise, span: this.span },
      edges,
    );
  }

  private fieldTypes(ty: AdtTy, { fields }: VariantDef): Ty[] {
    const { tcx, env } = this.body;
    return fields.map((field) => normalizeErasingRegions(tcx, env, fieldType(tcx, field, ty.args), 'anyFinal'));
  }

  private dropPlace(place: Place, edges: Edges): BlockId {
    return this.newBlock({ kind: 'drop', place, target: edges.next, unwind: edges.unwind, span: this.span }, edges);
  }

  private newBlock(
    terminator: Terminator,
    { isCleanup }: Pick<Edges, 'isCleanup'>,
    statements: BuiltStatement[] = [],
  ): BlockId {
    return this.body.blocks.push({ statements, terminator, isCleanup }) - 1;
  }

  private newLocal(ty: Ty): Place {
    return localPlace(this.body.locals.push(ty) - 1);
  }
}
