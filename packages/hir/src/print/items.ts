/** Prints a crate's HIR as Rust-like text, in which sugar and elision are written out. */
import { unreachable } from '@whittle/diagnostics/internal';
import type { Definition } from '@whittle/expand/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Crate } from '../schema/crate.js';
import type { Body } from '../schema/expressions.js';
import type { FnItem, ImplItem, Node, VariantData } from '../schema/items.js';
import type { Bound } from '../schema/types.js';
import { printExpr } from './expressions.js';
import { printPattern } from './patterns.js';
import { braced, createPrinter, type Printer } from './printer.js';
import { printAbi, printAnonConst, printBounds, printOutput, printParams, printPath } from './types.js';
import { printType, printWhereClause } from './types.js';

/** The text is for people, and is not always valid Rust. Imports and macros are gone, as their work is done. */
export function printCrate(crate: Crate): string {
  const [root] = crate.nodes;
  const features = crate.features.length > 0 ? [`#![feature(${crate.features.join(', ')})]`] : [];
  return `${[...features, ...printNodes(createPrinter(crate), root.kind === 'mod' ? root.items : [])].join('\n\n')}\n`;
}

export function printNodes(printer: Printer, defs: readonly DefId[]): string[] {
  return defs.flatMap((def) => {
    const node = printer.nodes.get(def);
    const definition = printer.definitions.get(def);
    if (!node || !definition) return [];
    const own = { ...printer, elidedNames: new Map(printer.elidedNames) };
    return [prefixOf(printer, definition) + printNode(own, node, definition)];
  });
}

function prefixOf(printer: Printer, definition: Definition): string {
  const { flags, priority } = definition.attributes;
  const attributes = [...flags, ...(priority === null ? [] : [`priority = ${priority}`])].map((name) => `#[${name}]\n`);
  if (definition.members.length > 0)
    attributes.push(`// Stands for a family of ${definition.members.length} functions.\n`);
  return attributes.join('') + visibilityOf(printer, definition.id) + (definition.isDefault ? 'default ' : '');
}

function visibilityOf({ definitions, nodes }: Printer, def: DefId): string {
  const definition = definitions.get(def);
  const parent = definition?.parent && nodes.get(definition.parent);
  const isImplied =
    definition?.kind === 'impl' || !parent || parent.kind === 'trait' || (parent.kind === 'impl' && parent.trait);
  return definition?.visibility === null && !isImplied ? 'pub ' : '';
}

function printNode(printer: Printer, node: Node, { name }: Definition): string {
  const head = name + ('generics' in node ? printParams(printer, node.generics.params) : '');
  const where = 'generics' in node ? printWhereClause(printer, node.generics) : '';
  const value = (body: Body | null) => (body ? ` = ${printExpr(printer, body.value)}` : '');
  const bounded = (bounds: readonly Bound[]) => (bounds.length > 0 ? `: ${printBounds(printer, bounds)}` : '');
  switch (node.kind) {
    case 'mod':
      return `mod ${name} ${braced(printNodes(printer, node.items))}`;
    case 'fn':
      return printFn(printer, node, head, where);
    case 'const':
      return `const ${head}: ${printType(printer, node.type)}${value(node.body)};`;
    case 'static':
      return `static ${node.mutable ? 'mut ' : ''}${name}: ${printType(printer, node.type)}${value(node.body)};`;
    case 'typeAlias':
      return `type ${head}${bounded(node.bounds)}${node.type ? ` = ${printType(printer, node.type)}` : ''}${where};`;
    case 'struct':
    case 'union': {
      const fields = printFields(printer, node.data);
      return `${node.kind} ${head}${node.data.shape === 'named' ? where + fields : `${fields}${where};`}`;
    }
    case 'enum': {
      const variants = node.variants.map(
        (variant) =>
          `${variant.name.name}${printFields(printer, variant.data)}${variant.discriminant ? ` = ${printAnonConst(printer, variant.discriminant)}` : ''},`,
      );
      return `enum ${head}${where} ${braced(variants)}`;
    }
    case 'trait':
      return `${node.isUnsafe ? 'unsafe ' : ''}${node.isAuto ? 'auto ' : ''}trait ${head}${bounded(node.supertraits)}${where} ${braced(printNodes(printer, node.items))}`;
    case 'traitAlias':
      return `trait ${head} = ${printBounds(printer, node.bounds)}${where};`;
    case 'impl':
      return printImpl(printer, node, head, where);
    case 'anonConst':
    case 'opaque':
      return '';
    default:
      return unreachable(node);
  }
}

function printFn(printer: Printer, { signature, paramNames, body }: FnItem, head: string, where: string): string {
  const { decl, isConst, isUnsafe, abi } = signature;
  const names = body
    ? body.params.map(({ pattern }) => printPattern(printer, pattern))
    : paramNames.map(({ name }) => name);
  const params = decl.inputs.map((type, index) => `${names.at(index) ?? '_'}: ${printType(printer, type)}`);
  if (decl.isVariadic) params.push('...');
  const qualifiers = `${isConst ? 'const ' : ''}${isUnsafe ? 'unsafe ' : ''}${printAbi(abi)}`;
  return `${qualifiers}fn ${head}(${params.join(', ')})${printOutput(printer, decl.output)}${where}${body ? ` ${printExpr(printer, body.value)}` : ';'}`;
}

function printImpl(printer: Printer, impl: ImplItem, params: string, where: string): string {
  const trait = impl.trait
    ? `${impl.polarity === 'negative' ? '!' : ''}${printPath(printer, impl.trait, '')} for `
    : '';
  return `${impl.isUnsafe ? 'unsafe ' : ''}impl${params} ${trait}${printType(printer, impl.selfType)}${where} ${braced(printNodes(printer, impl.items))}`;
}

function printFields(printer: Printer, { shape, fields }: VariantData): string {
  const texts = fields.map(
    ({ def, name, type }) =>
      `${visibilityOf(printer, def)}${shape === 'named' ? `${name.name}: ` : ''}${printType(printer, type)}`,
  );
  return shape === 'unit'
    ? ''
    : shape === 'tuple'
      ? `(${texts.join(', ')})`
      : ` ${braced(texts.map((text) => `${text},`))}`;
}
