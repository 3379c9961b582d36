/** Checks that the final value of a constant or a static is a valid value of its type. */
import { fieldsOf, isValidIn, LARGEST_SIZE, layoutOf, type Layout } from '@whittle/trans/internal';
import { printTy, type Allocation, type Ty, type TyCtxt } from '@whittle/ty/internal';
import { EvaluationFailure, fail } from './machine/failure.js';
import { bitsOf, pointersIn, type Located, type Memory } from './machine/memory.js';
import {
  dereference,
  elementOf,
  extentOf,
  fieldOf,
  lengthOf,
  partOf,
  readVariant,
  vtableIn,
} from './machine/values.js';

export function validate(tcx: TyCtxt, memory: Memory, root: Located, isStatic: boolean): void {
  try {
    new Validator(tcx, memory, isStatic).validate(root);
  } catch (error) {
    if (!(error instanceof EvaluationFailure) || error.cause !== 'fault') throw error;
    fail(`constructing invalid value: ${error.message}`);
  }
}

class Validator {
  private readonly pending: Located[] = [];
  private readonly seen = new Map<Allocation, Set<string>>();

  constructor(
    private readonly tcx: TyCtxt,
    private readonly memory: Memory,
    private readonly isStatic: boolean,
  ) {}

  validate(root: Located): void {
    for (let value: Located | undefined = root; value; value = this.pending.pop()) this.visit(value);
  }

  private visit(value: Located): void {
    const { layout } = value;
    const { ty, niche } = layout;
    if (layout.isUninhabited) fail(`encountered a value of uninhabited type \`${printTy(this.tcx, ty)}\``);
    if (ty.kind === 'dynamic') return this.visit(partOf(value, 0, layoutOf(this.tcx, vtableIn(value.metadata).ty)));
    if (layout.element) return this.visitSequence(value, layout.element);
    if (layout.variants.length === 0) return this.visitPrimitive(value, ty);
    if (ty.kind === 'adt' && this.tcx.adtDef(ty.def).kind === 'union') return;
    const variant = readVariant(this.memory, value);
    for (let index = 0; index < fieldsOf(layout, variant).length; index++) {
      this.visit(fieldOf(this.tcx, value, variant, index));
    }
    if (niche === null) return;
    const { bits, provenance } = this.memory.read(value, niche.size, niche.offset);
    if (provenance === null && !isValidIn(niche, bits)) {
      fail(`encountered ${bits}, but expected something in the range ${niche.start}..=${niche.end}`);
    }
  }

  private visitSequence(value: Located, element: Layout): void {
    const length = lengthOf(value);
    if (element.ty.kind !== 'int' && element.ty.kind !== 'float') {
      const distinct = element.size === 0 ? Math.min(length, 1) : length;
      for (let index = 0; index < distinct; index++) this.visit(elementOf(value, index));
      return;
    }
    const size = length * element.size;
    if (size === 0) return;
    const { initialized, pointers } = this.memory.access(value.provenance, value.offset, size, false);
    if (initialized?.subarray(value.offset, value.offset + size).includes(0)) {
      fail('encountered uninitialized memory, but expected a number');
    }
    if (pointers && pointersIn(pointers, value.offset, size).length > 0)
      fail('encountered a pointer, but expected a number');
  }

  private visitPrimitive(value: Located, ty: Ty): void {
    const { size } = value.layout;
    if (size === 0) return;
    if (ty.kind === 'ref') return this.visitReference(dereference(this.tcx, this.memory, value), ty.mutable);
    if (ty.kind === 'rawPtr') {
      const { provenance } = dereference(this.tcx, this.memory, value);
      return provenance?.kind === 'memory' && provenance.state === 'dead'
        ? fail('encountered a dangling pointer')
        : undefined;
    }
    const scalar = this.memory.read(value, size);
    if (ty.kind === 'fnPtr') {
      return scalar.provenance?.kind === 'function' ? undefined : fail('expected a function pointer');
    }
    const bits = bitsOf(scalar);
    if (ty.kind === 'bool' && bits > 1n) fail(`encountered 0x${bits.toString(16)}, but expected a boolean`);
    if (ty.kind === 'char' && (bits > 0x10ffffn || (bits >= 0xd800n && bits <= 0xdfffn))) {
      fail(`encountered 0x${bits.toString(16)}, but expected a valid unicode scalar value`);
    }
  }

  private visitReference(pointee: Located, isMutable: boolean): void {
    const { provenance, offset, layout, metadata } = pointee;
    const { size, align } = extentOf(this.tcx, layout, metadata);
    if (size > LARGEST_SIZE)
      fail('encountered invalid reference metadata: the value is bigger than the largest object');
    if (provenance === null && offset === 0) fail('encountered a null reference');
    if (offset % align !== 0 || (provenance?.kind === 'memory' && provenance.align < align)) {
      fail(`encountered an unaligned reference (required ${align} byte alignment)`);
    }
    if (layout.isUninhabited)
      fail(`encountered a reference pointing to uninhabited type ${printTy(this.tcx, layout.ty)}`);
    if (size === 0) return;
    if (isMutable && !this.isStatic) fail('encountered mutable reference in `const` value');
    // A static is checked by itself, and may be what is being evaluated.
    if (provenance?.kind === 'static') return;
    if (provenance?.kind !== 'memory' || provenance.state === 'dead' || offset + size > provenance.bytes.length) {
      fail('encountered a dangling reference');
    }
    const key = `${offset},${layout.ty.id},${metadata?.bits}`;
    const seen = this.seen.get(provenance) ?? new Set();
    if (!seen.has(key)) this.pending.push(pointee);
    this.seen.set(provenance, seen.add(key));
  }
}
