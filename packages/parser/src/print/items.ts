/** Prints items and files as Rust that parses to the same tree. Comments other than doc comments are not kept. */
import type * as ast from '../ast/index.js';
import { printBlock, printExpr } from './expressions.js';
import {
  braced,
  commaSeparated,
  keywords,
  optional,
  printInnerAttributes,
  printMacroCall,
  printMacroTokens,
  printName,
  printOuterAttributes,
} from './layout.js';
import { printPattern } from './patterns.js';
import {
  printAbi,
  printBounds,
  printColonBounds,
  printGenericParams,
  printOutput,
  printPath,
  printType,
  printWhereClause,
} from './types.js';

export function printFile({ attrs, items }: ast.File): string {
  return printMembers(attrs, items)
    .map((line) => `${line}\n`)
    .join('');
}

export function printItem(item: ast.Item): string {
  const defaultness = keywords({ default: 'isDefault' in item && item.isDefault });
  return (
    printOuterAttributes(item.attrs, '\n') + printVisibility(item.visibility) + defaultness + printAfterVisibility(item)
  );
}

function printAfterVisibility(item: ast.Item): string {
  const params = 'generics' in item ? printGenericParams(item.generics.params) : '';
  const where = 'generics' in item ? printWhereClause(item.generics) : '';
  const name = 'name' in item ? printName(item.name) + params : '';
  const safety = keywords({ unsafe: 'isUnsafe' in item && item.isUnsafe });
  const members = 'items' in item && item.items ? ` ${braced(printMembers(item.attrs, item.items))}` : ';';
  switch (item.kind) {
    case 'externCrate':
      return `extern crate ${name}${optional(' as ', item.rename, printName)};`;
    case 'use':
      return `use ${printUseTree(item.tree)};`;
    case 'module':
      return `${safety}mod ${name}${members}`;
    case 'fn':
      return printSignature(item.signature, name) + where + (item.body ? ` ${printBlock(item.body, item.attrs)}` : ';');
    case 'const':
      return `const ${name}: ${printType(item.type)}${optional(' = ', item.value, printExpr)}${where};`;
    case 'static':
      return `${printSafety(item.safety)}static ${keywords({ mut: item.isMutable })}${name}: ${printType(item.type)}${optional(' = ', item.value, printExpr)};`;
    case 'typeAlias': {
      const value = optional(' = ', item.type, printType);
      const isWhereFirst = (item.generics.whereSpan?.lo ?? 0) < (item.type?.span.lo ?? 0);
      return `type ${name}${printColonBounds(item.bounds)}${isWhereFirst ? where + value : value + where};`;
    }
    case 'struct':
    case 'union':
      return `${item.kind} ${name}${item.data.shape === 'named' ? where + printFields(item.data) : `${printFields(item.data)}${where};`}`;
    case 'enum':
      return `enum ${name}${where} ${braced(item.variants.map(printVariant))}`;
    case 'trait':
      return `${safety}${keywords({ auto: item.isAuto })}trait ${name}${printColonBounds(item.supertraits)}${where}${members}`;
    case 'traitAlias':
      return `trait ${name} = ${printBounds(item.bounds)}${where};`;
    case 'impl': {
      const trait = item.trait ? `${printPath(item.trait, 'type')} for ` : '';
      return `${safety}impl${params} ${keywords({ const: item.isConst })}${item.isNegative ? '!' : ''}${trait}${printType(item.selfType)}${where}${members}`;
    }
    case 'autoImpl':
      return `${safety}impl${params} ${printPath(item.trait, 'type')} for ..${where} {}`;
    case 'externBlock':
      return safety + printAbi(item.abi).trimEnd() + members;
    case 'macroDefinition':
      return `${item.syntax === 'macro' ? 'macro' : 'macro_rules!'} ${name} ${printMacroTokens(item.body)}${item.body.delimiter === '{' ? '' : ';'}`;
    case 'macro':
      return printMacroCall(item.call) + (item.call.args.delimiter === '{' ? '' : ';');
  }
}

/** Items that take several lines get a blank line on both sides. */
function printMembers(attrs: readonly ast.Attribute[], items: readonly ast.Item[]): readonly string[] {
  const texts = items.map(printItem);
  const spaced = texts.map((text, index) =>
    index > 0 && (text + texts[index - 1]).includes('\n') ? `\n${text}` : text,
  );
  return [...printInnerAttributes(attrs), ...spaced];
}

function printVisibility(visibility: ast.Visibility): string {
  if (visibility.kind !== 'restricted') return keywords({ pub: visibility.kind === 'public' });
  const path = printPath(visibility.path, 'type');
  return `pub(${['crate', 'self', 'super'].includes(path) ? '' : 'in '}${path}) `;
}

function printSafety(safety: ast.Safety): string {
  return safety === 'default' ? '' : `${safety} `;
}

function printUseTree(tree: ast.UseTree): string {
  const prefix = printPath(tree.prefix, 'type');
  if (tree.kind === 'simple') return prefix + optional(' as ', tree.rename, printName);
  const rest = tree.kind === 'glob' ? '*' : `{${commaSeparated(tree.trees, printUseTree)}}`;
  return prefix + (tree.prefix.segments.length > 0 ? '::' : '') + rest;
}

function printSignature({ isConst, isAsync, safety, abi, params, output }: ast.FnSignature, name: string): string {
  const qualifiers = keywords({ const: isConst, async: isAsync }) + printSafety(safety) + printAbi(abi);
  return `${qualifiers}fn ${name}(${commaSeparated(params, printParam)})${printOutput(output)}`;
}

function printParam({ attrs, pattern, type }: ast.Param): string {
  const prefix = printOuterAttributes(attrs);
  if (type.kind === 'implicitSelf') return prefix + printPattern(pattern);
  if (type.kind === 'reference' && type.pointee.kind === 'implicitSelf')
    return prefix + printType(type).replace(/Self$/, 'self');
  return `${prefix}${printPattern(pattern)}: ${printType(type)}`;
}

function printFields({ shape, fields }: ast.VariantData): string {
  const printField = ({ attrs, visibility, name, type }: ast.FieldDef) =>
    printOuterAttributes(attrs, name ? '\n' : ' ') +
    printVisibility(visibility) +
    (name ? `${printName(name)}: ` : '') +
    printType(type);
  if (shape === 'named') return ` ${braced(fields.map((field) => `${printField(field)},`))}`;
  return shape === 'tuple' ? `(${commaSeparated(fields, printField)})` : '';
}

function printVariant({ attrs, visibility, name, data, discriminant }: ast.Variant): string {
  const head = printOuterAttributes(attrs, '\n') + printVisibility(visibility) + printName(name);
  return `${head}${printFields(data)}${optional(' = ', discriminant, printExpr)},`;
}
