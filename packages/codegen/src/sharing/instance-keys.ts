/** Finds the instances of a body that would have the same code, without lowering them. */
import {
  dropGlueOf,
  LayoutError,
  Monomorphizer,
  type Instance,
  type InstanceBody,
  type Layout,
} from '@whittle/trans/internal';
import { PagedArray } from '@whittle/ty/internal';
import type { Routines } from '../lower/routines.js';
import { dependenciesOf, type Dependencies } from './dependencies.js';
import { KeyWriter, numberIn } from './key-writer.js';

/** Laying out a huge type that the body only names could pass a limit. */
const LARGEST_TYPE = 100;
const MOST_DEPENDENCIES = 200;

export class InstanceKeys {
  private readonly bodyNumbers = new Map<Dependencies, number>();
  private readonly outlineNumbers = new Map<string, number>();
  /** By the id of a type. */
  private readonly outlines = new PagedArray<number>();

  constructor(private readonly routines: Routines) {}

  /** Instances with equal keys can share a routine; null shares with none. It lowers the callees. */
  of(instance: Instance, { body, args }: InstanceBody): string | null {
    const dependencies = args.length === 0 ? null : dependenciesOf(this.routines.tcx, body);
    if (dependencies === null) return null;
    const { types, constants, drops, calls } = dependencies;
    if (types.length + constants.length + drops.length + calls.length > MOST_DEPENDENCIES) return null;
    const key = new KeyWriter();
    const substitution = new Monomorphizer(this.routines.tcx, args);
    key.add(numberIn(this.bodyNumbers, dependencies));
    const glues = this.addTypes(key, dependencies, substitution);
    if (glues === null) return null;
    for (let index = 0; index < glues.length; index++) key.add(this.numberOfRoutine(glues[index]));
    return this.addCallees(key, instance, calls) ? key.finish() : null;
  }

  /** Returns the glue for each drop that needs any, or null where a type is more than its outline. */
  private addTypes(key: KeyWriter, { types, constants, drops }: Dependencies, substitution: Monomorphizer) {
    const { tcx, layouts } = this.routines;
    const glues: Instance[] = [];
    try {
      for (let index = 0; index < types.length; index++) {
        const ty = substitution.type(types[index]);
        const layout = ty.size > LARGEST_TYPE ? null : layouts.of(ty);
        if (layout?.metadata !== 'none') return null;
        key.add(this.outlineOf(layout));
      }
      for (let index = 0; index < constants.length; index++) key.add(substitution.constant(constants[index]).id);
      for (let index = 0; index < drops.length; index++) {
        const ty = substitution.type(drops[index]);
        if (ty.kind !== 'dynamic' && layouts.of(ty).needsDrop) glues.push(dropGlueOf(tcx, ty));
      }
      return glues;
    } catch (error) {
      // Lowering reports it, if the body really needs the layout.
      if (error instanceof LayoutError) return null;
      throw error;
    }
  }

  private addCallees(key: KeyWriter, instance: Instance, blocks: readonly number[]): boolean {
    const sites = blocks.length === 0 ? [] : (this.routines.program.instances.get(instance) ?? []);
    let found = 0;
    for (let index = 0; index < sites.length && found < blocks.length; index++) {
      if (sites[index].block !== blocks[found]) continue;
      const callee = sites[index].resolution.instance;
      if (callee.kind === 'virtual' || callee.kind === 'intrinsic') return false;
      key.add(this.numberOfRoutine(callee));
      found++;
    }
    return found === blocks.length;
  }

  private numberOfRoutine(instance: Instance): number {
    return this.routines.of(instance).id;
  }

  /** A number for all that the layout of a type around this one, and code that moves a value, can depend on. */
  private outlineOf({ ty, size, align, needsDrop, isUninhabited, niche, leaves }: Layout): number {
    const known = this.outlines.get(ty.id);
    if (known !== undefined) return known;
    let text = `${size} ${align} ${+needsDrop}${+isUninhabited}${+(leaves === null)}`;
    if (niche) text += ` n${niche.offset} ${niche.size} ${niche.start} ${niche.end}`;
    if (leaves) for (const leaf of leaves) text += ` ${leaf.isFloat ? 'f' : 'i'}${leaf.offset} ${leaf.size}`;
    const outline = numberIn(this.outlineNumbers, text);
    this.outlines.set(ty.id, outline);
    return outline;
  }
}
