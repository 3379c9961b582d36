/** Prints the path of a definition with its arguments. */
import type { DefId } from '@whittle/wire/internal';
import type { ClosureTy, GenericArg } from '../data/types.js';
import { substitute } from '../fold/substitute.js';
import { identityArgs } from '../inspect/generics.js';
import type { Printer } from './printer.js';

type Args = readonly GenericArg[] | null;

export function printPath(printer: Printer, def: DefId, args: Args): string {
  const { kind, parent } = printer.tcx.def(def);
  if (kind === 'ctor' && parent)
    return printPath(printer, parent, args) + (printer.style === 'full' ? '::{{constructor}}' : '');
  if (kind === 'impl') return printImplPrefix(printer, def, args);
  const own = args && kind !== 'variant' ? visibleOwnArgs(printer, def, args) : [];
  const name = printName(printer, def, args);
  if (own.length === 0) return name;
  const isValue = printer.style === 'short' && (kind === 'fn' || kind === 'assocFn');
  return `${name}${isValue ? '::' : ''}<${printer.args(own)}>`;
}

/** The path up to and including the name of `def`, without its own arguments. */
export function printName(printer: Printer, def: DefId, args: Args): string {
  const { tcx } = printer;
  const { kind, name, parent } = tcx.def(def);
  if (!parent) return name;
  switch (kind) {
    case 'assocFn':
    case 'assocConst':
    case 'assocType':
      if (tcx.def(parent).kind !== 'trait' || !args) return `${printPath(printer, parent, args)}::${name}`;
      return `<${printer.arg(args[0])} as ${printPath(printer, parent, args)}>::${name}`;
    case 'variant':
    case 'field':
      return `${printPath(printer, parent, args)}::${name}`;
    case 'closure':
    case 'inlineConst':
    case 'anonConst':
    case 'opaque': {
      const word = kind === 'closure' || kind === 'opaque' ? kind : 'constant';
      const prefix = printPath(printer, parent, kind === 'closure' || kind === 'inlineConst' ? args : null);
      return printer.style === 'full' ? `${prefix}::{{${word}}}` : `${prefix}::{${word}}`;
    }
    default:
      return printer.style === 'full' ? `${printPath(printer, parent, null)}::${name}` : name;
  }
}

export function printClosure(printer: Printer, closure: ClosureTy): string {
  if (printer.style === 'full') return printName(printer, closure.def, closure.args);
  const place = printer.tcx.diagnostics.sourceMap.locate(printer.tcx.def(closure.def).span);
  return `{closure@${place.file}:${place.line}:${place.column}}`;
}

/** The arguments that a person would write: no `Self`, nothing synthetic, and no trailing defaults. */
export function visibleOwnArgs(printer: Printer, def: DefId, args: readonly GenericArg[]): GenericArg[] {
  const { tcx } = printer;
  if (args.length === 0) return [];
  const { params, parentCount, hasSelf } = tcx.genericsOf(def);
  let end = Math.min(params.length, args.length);
  while (end > parentCount && params[end - 1].hasDefault) {
    if (substitute(tcx, tcx.paramDefault(params[end - 1].def), args) !== args[end - 1]) break;
    end--;
  }
  const isFunction = tcx.def(def).kind === 'fn' || tcx.def(def).kind === 'assocFn';
  return params
    .slice(Math.max(parentCount, hasSelf ? 1 : 0), end)
    .filter((param) => !(param.isSynthetic && !isFunction) && !(isFunction && param.kind === 'lifetime'))
    .map((param) => args[param.index]);
}

function printImplPrefix(printer: Printer, impl: DefId, written: Args): string {
  const { tcx } = printer;
  const args = written ?? identityArgs(tcx, impl);
  const selfType = substitute(tcx, tcx.typeOf(impl), args);
  const traitRef = tcx.implHeader(impl)?.traitRef;
  if (traitRef) {
    return `<${printer.ty(selfType)} as ${printPath(printer, traitRef.def, substitute(tcx, traitRef.args, args))}>`;
  }
  if (selfType.kind !== 'adt') return selfType.size === 1 ? printer.ty(selfType) : `<${printer.ty(selfType)}>`;
  return printer.style === 'full' ? printer.ty(selfType) : printer.ty(selfType).replace('<', '::<');
}
