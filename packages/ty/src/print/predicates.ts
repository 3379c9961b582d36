/** Prints bounds: in where-clauses, in `dyn` and `impl` types, and in impl headers. */
import type { DefId } from '@whittle/wire/internal';
import type { Formula, Predicate, TraitRef } from '../data/predicates.js';
import type { AliasTy, DynBounds, GenericArg, Ty } from '../data/types.js';
import { substitute } from '../fold/substitute.js';
import { closureKindOfTrait } from '../inspect/types.js';
import { printName, visibleOwnArgs } from './paths.js';
import type { Printer } from './printer.js';

/** `Name = term` inside a bound. */
interface Equality {
  readonly def: DefId;
  readonly term: Ty;
}

export function printWherePredicate(printer: Printer, predicate: Predicate): string {
  if (predicate.kind === 'formula') return printFormula(printer, predicate.formula);
  return printer.inBinder(predicate.boundVars, () => {
    switch (predicate.kind) {
      case 'trait':
        return `${printer.arg(predicate.traitRef.args[0])}: ${printBound(printer, predicate.traitRef, [])}`;
      case 'projection':
        return `${printer.ty(predicate.alias)} == ${printer.ty(predicate.term)}`;
      case 'regionOutlives':
        return `${printer.region(predicate.longer)}: ${printer.region(predicate.shorter)}`;
      case 'typeOutlives':
        return `${printer.ty(predicate.ty)}: ${printer.region(predicate.region)}`;
      case 'wellFormed':
        return `${printer.arg(predicate.arg)} well-formed`;
      case 'constHasType':
        return `the constant \`${printer.constant(predicate.constant)}\` has type \`${printer.ty(predicate.ty)}\``;
    }
  });
}

/** `Iterator<Item = u8>`, or `Fn(u8) -> bool`. */
export function printBound(printer: Printer, { def, args }: TraitRef, equalities: readonly Equality[]): string {
  const { tcx } = printer;
  const name = printName(printer, def, null);
  const inputs = args.at(1);
  if (inputs?.kind === 'tuple' && closureKindOfTrait(tcx, def)) {
    return `${name}(${printer.args(inputs.elements)})${equalities.length > 0 ? printer.output(equalities[0].term) : ''}`;
  }
  const parts = [
    ...visibleOwnArgs(printer, def, args).map((arg) => printer.arg(arg)),
    ...equalities.map((equality) => `${tcx.def(equality.def).name} = ${printer.ty(equality.term)}`),
  ];
  return parts.length === 0 ? name : `${name}<${parts.join(', ')}>`;
}

export function printDynBounds(printer: Printer, { principal, projections, autoTraits }: DynBounds): string {
  const parts = autoTraits.map((trait) => printName(printer, trait, null));
  if (!principal) return parts.join(' + ');
  const traitRef = printer.tcx.mkTraitRef(principal.value.def, [printer.tcx.types.error, ...principal.value.args]);
  const equalities = projections.map((projection) => projection.value);
  return [printer.inBinder(principal.boundVars, () => printBound(printer, traitRef, equalities)), ...parts].join(' + ');
}

export function printOpaqueBounds(printer: Printer, opaque: AliasTy): string {
  const { tcx } = printer;
  const bounds = tcx.itemBounds(opaque.def).map(({ predicate }) => substitute(tcx, predicate, opaque.args));
  const isOwn = (arg: GenericArg): boolean => arg.kind === 'alias' && arg.def === opaque.def;
  const parts: string[] = [];
  bounds.forEach((bound, index) => {
    if (bound.kind === 'typeOutlives' && isOwn(bound.ty)) parts.push(printer.region(bound.region));
    if (bound.kind !== 'trait' || !isOwn(bound.traitRef.args[0]) || tcx.isLangItem(bound.traitRef.def, 'sized')) return;
    // Lowering puts the equalities of a bound right after it.
    const equalities: Equality[] = [];
    for (const next of bounds.slice(index + 1)) {
      if (next.kind !== 'projection') break;
      equalities.push({ def: next.alias.def, term: next.term });
    }
    parts.push(printer.inBinder(bound.boundVars, () => printBound(printer, bound.traitRef, equalities)));
  });
  return parts.length === 0 ? 'Sized' : parts.join(' + ');
}

export function printHeaderOfImpl(printer: Printer, impl: DefId): string {
  const { tcx } = printer;
  const header = tcx.implHeader(impl);
  const { params } = tcx.genericsOf(impl);
  const unsized = new Set(params.filter((param) => param.kind === 'type').map((param) => param.index));
  const clauses: string[] = [];
  for (const { predicate } of tcx.predicatesOf(impl).own) {
    const sized = predicate.kind === 'trait' && tcx.isLangItem(predicate.traitRef.def, 'sized') && predicate.traitRef;
    if (sized && sized.args[0].kind === 'param') unsized.delete(sized.args[0].index);
    else if (predicate.kind !== 'constHasType') clauses.push(printWherePredicate(printer, predicate));
  }
  const declared = params
    .filter((param) => param.name !== "'_")
    .map(({ kind, def, name, index }) =>
      kind === 'const'
        ? `const ${name}: ${printer.ty(tcx.typeOf(def))}`
        : unsized.has(index)
          ? `${name}: ?Sized`
          : name,
    );
  const trait = header
    ? `${header.polarity === 'negative' ? '!' : ''}${printBound(printer, header.traitRef, [])} for `
    : '';
  const generics = declared.length === 0 ? '' : `<${declared.join(', ')}>`;
  const where = clauses.length === 0 ? '' : ` where ${clauses.join(', ')}`;
  return `${header?.isDefault ? 'default ' : ''}impl${generics} ${trait}${printer.ty(tcx.typeOf(impl))}${where}`;
}

/** A formula is written about one type, so that type is printed once: `T: !A || B`. */
function printFormula(printer: Printer, formula: Formula): string {
  const subjects = new Set<string>();
  const print = (part: Formula, context: Formula['kind']): string => {
    if (part.kind === 'not') return `!${print(part.operand, 'not')}`;
    if (part.kind !== 'atom') {
      const text = part.operands.map((operand) => print(operand, part.kind)).join(part.kind === 'or' ? ' || ' : ' + ');
      return context === 'not' || (context === 'and' && part.kind === 'or') ? `(${text})` : text;
    }
    const { predicate } = part;
    if (predicate.kind !== 'trait') return `(${printWherePredicate(printer, predicate)})`;
    const subject = printer.arg(predicate.traitRef.args[0]);
    if (subjects.size === 0) subjects.add(subject);
    if (!subjects.has(subject)) return `(${printWherePredicate(printer, predicate)})`;
    return printer.inBinder(predicate.boundVars, () => printBound(printer, predicate.traitRef, []));
  };
  const text = print(formula, 'or');
  return subjects.size === 0 ? text : `${[...subjects][0]}: ${text}`;
}
