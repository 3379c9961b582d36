/** Gives local definitions their stable ids, and finds the record of any definition. */
import { bug, type Span } from '@whittle/diagnostics/internal';
import type { DefId } from '@whittle/wire/internal';
import type { CrateStore } from '../crate-store.js';
import { NO_ATTRIBUTES, type Definition, type DefKind } from './definition.js';

/** The fields that a new definition must give, and any others that differ from the usual. */
export type NewDefinition = Pick<Definition, 'kind' | 'name' | 'span'> & Partial<Omit<Definition, 'id' | 'parent'>>;

export class DefinitionTable {
  private readonly local: Definition[] = [];
  /** Being the key of an object interns an id, which makes every later comparison of it cheap. */
  private readonly byId = Object.create(null) as Record<DefId, Definition | undefined>;
  private readonly foreign = new Map<DefId, Definition>();
  private readonly repeats = new Map<string, number>();

  constructor(private readonly store: CrateStore) {}

  /** In order of creation: what macros and derives define comes after what is written out. */
  all(): readonly Definition[] {
    return this.local;
  }

  isLocal(def: DefId): boolean {
    return this.byId[def] !== undefined;
  }

  findLocal(def: DefId): Definition | null {
    return this.byId[def] ?? null;
  }

  get(def: DefId): Definition {
    const known = this.byId[def] ?? this.foreign.get(def);
    if (known) return known;
    const loaded = this.store.definition(def) ?? bug(`no definition ${def}`);
    this.foreign.set(def, loaded);
    return loaded;
  }

  addRoot(id: DefId, fields: NewDefinition): Definition {
    return this.insert(id, null, fields);
  }

  /** `segment` ends the id; a repeat under one parent gets a number. */
  add(parent: DefId, fields: NewDefinition, segment = segmentFor(fields.kind, fields.name)): Definition {
    let id = `${parent}::${segment}` as DefId;
    if (this.isLocal(id)) {
      const count = (this.repeats.get(id) ?? 1) + 1;
      this.repeats.set(id, count);
      id = `${id}#${count}` as DefId;
    }
    return this.insert(id, parent, fields);
  }

  /** Adds something that cannot be named from elsewhere, such as a closure or a generic parameter. */
  addPart(parent: DefId, kind: DefKind, name: string, span: Span): DefId {
    return this.add(parent, { kind, name, span }).id;
  }

  /** Completes a definition with what is known only later. */
  update(def: DefId, changes: Partial<NewDefinition>): void {
    Object.assign(this.byId[def] ?? bug(`${def} is not local`), changes);
  }

  private insert(id: DefId, parent: DefId | null, fields: NewDefinition): Definition {
    const definition = makeDefinition(id, parent, fields);
    this.local.push((this.byId[id] = definition));
    return definition;
  }
}

function makeDefinition(id: DefId, parent: DefId | null, fields: NewDefinition): Definition {
  return {
    id,
    kind: fields.kind,
    name: fields.name,
    parent,
    span: fields.span,
    nameSpan: fields.nameSpan ?? fields.span,
    visibility: fields.visibility ?? null,
    attributes: fields.attributes ?? NO_ATTRIBUTES,
    isDefault: fields.isDefault ?? false,
    shape: fields.shape ?? null,
    hasSelf: fields.hasSelf ?? false,
    generics: fields.generics ?? null,
    family: fields.family ?? null,
    members: fields.members ?? NO_MEMBERS,
  };
}

const NO_MEMBERS: readonly DefId[] = [];

function segmentFor(kind: DefKind, name: string): string {
  switch (kind) {
    case 'macro':
      return `${name}!`;
    case 'lifetimeParam':
    case 'typeParam':
    case 'constParam':
      return `<${name.startsWith('impl ') ? 'impl' : name}>`;
    case 'ctor':
    case 'anonConst':
    case 'inlineConst':
    case 'closure':
    case 'opaque':
      return `{${kind}}`;
    default:
      return name;
  }
}
