/** Prints types, regions and constants, inventing names for bound lifetimes. */
import type { TyCtxt } from '../context.js';
import type { AliasTy, Const, GenericArg, PolyFnSig, Region, Ty } from '../data/types.js';
import { substitute } from '../fold/substitute.js';
import { isUnit } from '../inspect/types.js';
import { printClosure, printPath } from './paths.js';
import { printDynBounds, printOpaqueBounds } from './predicates.js';

/** `short` is `Vec<u8>`; `full` is `alloc::vec::Vec<u8>`. */
export type PrintStyle = 'short' | 'full';

/** Past this many types, the rest of one text is `...`. */
const TYPE_BUDGET = { short: 200, full: 1 << 20 } as const;

export class Printer {
  /** The names of the variables of each binder entered, the innermost last. */
  private readonly binders: string[][] = [];
  private readonly openOpaques = new Set<string>();
  private budget: number;

  constructor(
    readonly tcx: TyCtxt,
    readonly style: PrintStyle,
  ) {
    this.budget = TYPE_BUDGET[style];
  }

  arg(arg: GenericArg): string {
    return arg.sort === 'type' ? this.ty(arg) : arg.sort === 'region' ? this.region(arg) : this.constant(arg);
  }

  args(args: readonly GenericArg[]): string {
    return args.map((arg) => this.arg(arg)).join(', ');
  }

  ty(ty: Ty): string {
    if (this.budget-- <= 0) return '...';
    switch (ty.kind) {
      case 'bool':
      case 'char':
      case 'str':
        return ty.kind;
      case 'never':
        return '!';
      case 'int':
      case 'float':
      case 'param':
        return ty.name;
      case 'adt':
        return printPath(this, ty.def, ty.args);
      case 'foreign':
        return printPath(this, ty.def, null);
      case 'array':
        return `[${this.ty(ty.element)}; ${this.constant(ty.length)}]`;
      case 'slice':
        return `[${this.ty(ty.element)}]`;
      case 'rawPtr':
        return `*${ty.mutable ? 'mut' : 'const'} ${this.pointee(ty.pointee)}`;
      case 'ref': {
        const region = this.region(ty.region);
        const isHidden = region === "'_" && !(this.style === 'full' && ty.region.kind === 'bound');
        return `&${isHidden ? '' : `${region} `}${ty.mutable ? 'mut ' : ''}${this.pointee(ty.pointee)}`;
      }
      case 'fnDef': {
        const path = printPath(this, ty.def, ty.args);
        if (this.style === 'full') return path;
        return `${this.signature(substitute(this.tcx, this.tcx.fnSig(ty.def), ty.args))} {${path}}`;
      }
      case 'fnPtr':
        return this.signature(ty.sig);
      case 'dynamic': {
        const bounds = `dyn ${printDynBounds(this, ty.bounds)}`;
        const region = this.region(ty.region);
        return region === "'_" ? bounds : `(${bounds} + ${region})`;
      }
      case 'closure':
        return printClosure(this, ty);
      case 'tuple':
        return `(${this.args(ty.elements)}${ty.elements.length === 1 ? ',' : ''})`;
      case 'alias':
        return this.alias(ty);
      case 'infer':
        return ty.inferKind === 'general' ? '_' : ty.inferKind === 'int' ? '{integer}' : '{float}';
      case 'bound':
      case 'placeholder':
        return '_';
      case 'error':
        return '{type error}';
    }
  }

  region(region: Region): string {
    switch (region.kind) {
      case 'static':
        return "'static";
      case 'earlyParam':
      case 'lateParam':
        return region.name;
      case 'bound':
        return this.binders.at(-1 - region.debruijn)?.[region.index] ?? "'_";
      default:
        return "'_";
    }
  }

  constant(constant: Const): string {
    switch (constant.kind) {
      case 'value':
        if (constant.ty.kind === 'bool') return String(constant.value !== 0n);
        return constant.ty.kind === 'char' ? charLiteral(Number(constant.value)) : `${constant.value}`;
      case 'param':
        return constant.name;
      case 'unevaluated':
        return this.tcx.def(constant.def).name || '_';
      case 'error':
        return '{const error}';
      default:
        return '_';
    }
  }

  signature({ value, boundVars }: PolyFnSig): string {
    return this.inBinder(boundVars, () => {
      const qualifiers = `${value.isUnsafe ? 'unsafe ' : ''}${value.abi === 'Rust' ? '' : `extern "${value.abi}" `}`;
      return `${qualifiers}fn(${this.args(value.inputs)}${value.isVariadic ? ', ...' : ''})${this.output(value.output)}`;
    });
  }

  /** ` -> T`, or nothing for `()`. */
  output(ty: Ty): string {
    return isUnit(ty) ? '' : ` -> ${this.ty(ty)}`;
  }

  /** Puts `for<'a, ..> ` before what `print` gives. */
  inBinder(boundVars: number, print: () => string): string {
    const taken = this.binders.flat().length;
    const names = Array.from({ length: this.style === 'full' ? 0 : boundVars }, (_, i) => lifetimeName(taken + i));
    this.binders.push(names);
    const text = print();
    this.binders.pop();
    return names.length === 0 ? text : `for<${names.join(', ')}> ${text}`;
  }

  private pointee(ty: Ty): string {
    const text = this.ty(ty);
    const isSum = ty.kind === 'dynamic' && ty.bounds.autoTraits.length + (ty.bounds.principal ? 1 : 0) > 1;
    return isSum && this.style === 'short' && !text.startsWith('(') ? `(${text})` : text;
  }

  private alias(ty: AliasTy): string {
    const isOpaque = ty.aliasKind === 'opaque' || this.tcx.def(ty.def).name.endsWith('}');
    if (!isOpaque) return printPath(this, ty.def, ty.args);
    if (this.openOpaques.has(ty.def)) return 'impl ...';
    this.openOpaques.add(ty.def);
    const bounds = printOpaqueBounds(this, ty);
    this.openOpaques.delete(ty.def);
    return `impl ${bounds}`;
  }
}

function charLiteral(codePoint: number): string {
  const char = String.fromCodePoint(codePoint);
  const escape = ({ '\n': 'n', '\r': 'r', '\t': 't', '\0': '0', "'": "'", '\\': '\\' } as Record<string, string>)[char];
  if (escape) return `'\\${escape}'`;
  return /\p{C}/u.test(char) ? `'\\u{${codePoint.toString(16)}}'` : `'${char}'`;
}

function lifetimeName(index: number): string {
  return index < 26 ? `'${String.fromCharCode(97 + index)}` : `'z${index - 25}`;
}
