/** Lets a consumer name types in Rust's own syntax, in place of holding interned ones. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import type { ModuleChild } from '@whittle/expand/internal';
import { parse, printExpr, printType } from '@whittle/parser';
import type { ast } from '@whittle/parser/internal';
import { InferCtxt, makeCause, makeObligation, mustHold, normalizeErasingRegions } from '@whittle/solver/internal';
import { asType, instantiatePredicatesOf, printPredicate, rustSig, substitute, typeName } from '@whittle/ty/internal';
import type { Const, GenericArg, GenericArgs, GenericParamDef, Predicate, Ty, TyCtxt } from '@whittle/ty/internal';
import { crateOf, rootOf, type CrateId, type DefId } from '@whittle/wire/internal';

/** The type and const parameters of an item with their arguments, as in `{ T: 'Vec<u8>', N: '3' }`. */
export type Substs = Readonly<Record<string, string>>;

/** A path starts at the root of `crate`, or else at a crate, a name of the prelude or a primitive type. */
export interface NameScope {
  readonly tcx: TyCtxt;
  readonly crate: CrateId;
}

/** Lifetimes are erased. Like every function here, it throws an `Error` that says what it could not read. */
export function readSubsts(scope: NameScope, params: readonly GenericParamDef[], substs: Substs): GenericArgs {
  return readArgs(scope, params, ({ name }) => (Object.hasOwn(substs, name) ? parseArgument(substs[name]) : undefined));
}

/** Types are written with their full paths, so that `readSubsts` takes them back. */
export function writeSubsts(tcx: TyCtxt, def: DefId, args: GenericArgs): Substs {
  const named = tcx.genericsOf(def).params.filter(({ kind }) => kind !== 'lifetime');
  return Object.fromEntries(named.map(({ name, index }) => [name, typeName(tcx, args[index] as Ty)]));
}

/** The trait that a path such as `std::fmt::Display` names. */
export function readTrait(scope: NameScope, path: string): DefId {
  const def = resolve(scope, path.split('::'));
  return def && scope.tcx.def(def).kind === 'trait' ? def : fail(`\`${path}\` is not a trait`);
}

/** Checks an id that a consumer gave. */
export function readImpl(tcx: TyCtxt, id: string): DefId {
  const definition = tcx.findDef(id as DefId);
  const isImpl = definition?.kind === 'impl' && tcx.implHeader(definition.id) !== null;
  return definition && (isImpl || definition.family !== null) ? definition.id : fail(`\`${id}\` is not a trait impl`);
}

/** Checks that a consumer's arguments meet the bounds of an impl, which everything after selection takes for granted. */
export function requireToApply(tcx: TyCtxt, impl: DefId, args: GenericArgs): void {
  const unmet = instantiatePredicatesOf(tcx, impl, args).find(({ predicate }) => !holds(tcx, predicate));
  if (unmet) fail(`the impl does not apply, since \`${printPredicate(tcx, unmet.predicate)}\` does not hold`);
}

/** Whether a predicate with no parameters holds, as trans sees it. */
export function holds(tcx: TyCtxt, predicate: Predicate): boolean {
  const env = tcx.emptyParamEnv;
  const obligation = makeObligation(makeCause(NO_SPAN), env, normalizeErasingRegions(tcx, env, predicate));
  return mustHold(new InferCtxt(tcx, { projection: 'any' }), obligation);
}

function parseArgument(text: string): ast.GenericArg {
  const { ast: file, diagnostics } = parse(`type T = T<${text}>;`);
  const [alias] = file.items;
  const args = alias?.kind === 'typeAlias' && alias.type?.kind === 'path' ? argumentsOf(alias.type.path) : [];
  return diagnostics.length === 0 && args.length === 1 ? args[0] : fail(`\`${text}\` is not a type or a constant`);
}

function argumentsOf({ segments }: ast.Path): readonly ast.GenericArg[] {
  const { args } = segments[segments.length - 1];
  if (args && (args.kind !== 'angle' || args.constraints.length > 0)) fail('associated types cannot be named here');
  return args?.kind === 'angle' ? args.args.filter(({ kind }) => kind !== 'lifetime') : [];
}

function readArgs(
  scope: NameScope,
  params: readonly GenericParamDef[],
  writtenFor: (param: GenericParamDef) => ast.GenericArg | undefined,
): GenericArgs {
  const { tcx } = scope;
  const args: GenericArg[] = [];
  for (const param of params) {
    const written = param.kind === 'lifetime' ? undefined : writtenFor(param);
    if (param.kind === 'lifetime') args.push(tcx.regions.erased);
    else if (written?.kind === 'type' && param.kind === 'type') args.push(readType(scope, written.type));
    else if (written?.kind === 'const' && param.kind === 'const')
      args.push(readConst(tcx, tcx.typeOf(param.def), written.value));
    else if (!written && param.hasDefault) args.push(substitute(tcx, tcx.paramDefault(param.def), args));
    else fail(`the parameter \`${param.name}\` needs a ${param.kind === 'type' ? 'type' : 'constant'}`);
  }
  return tcx.mkArgs(args);
}

function readConst(tcx: TyCtxt, ty: Ty, value: ast.Expr): Const {
  const text = printExpr(value);
  if (ty.kind === 'int' && /^-?\d+$/.test(text)) return tcx.mkValueConst(ty, BigInt(text));
  const literal = value.kind === 'literal' ? value.literal : null;
  if ((literal?.kind === 'bool' || literal?.kind === 'char') && literal.kind === ty.kind)
    return tcx.mkValueConst(ty, BigInt(literal.value));
  return fail(`\`${text}\` is not a literal of type \`${typeName(tcx, ty)}\``);
}

function readType(scope: NameScope, type: ast.Type): Ty {
  const { tcx } = scope;
  const read = (part: ast.Type) => readType(scope, part);
  switch (type.kind) {
    case 'path':
      return type.qself ? cannotName(type) : readNamedType(scope, type);
    case 'reference':
      return tcx.mkRef(tcx.regions.erased, read(type.pointee), type.isMutable);
    case 'pointer':
      return tcx.mkRawPtr(read(type.pointee), type.isMutable);
    case 'slice':
      return tcx.mkSlice(read(type.element));
    case 'array':
      return tcx.mkArray(read(type.element), readConst(tcx, tcx.types.usize, type.length));
    case 'tuple':
      return tcx.mkTuple(type.elements.map(read));
    case 'paren':
      return read(type.inner);
    case 'never':
      return tcx.types.never;
    case 'fnPointer': {
      // A reference in it would be higher-ranked, which erased lifetimes cannot say.
      if (type.abi || printType(type).includes('&')) return cannotName(type);
      const output = type.output ? read(type.output) : tcx.mkTuple([]);
      const signature = rustSig(
        type.params.map((param) => read(param.type)),
        output,
      );
      return tcx.mkFnPtr({ value: { ...signature, isUnsafe: type.isUnsafe }, boundVars: 0 });
    }
    case 'traitObject':
      return readObject(scope, type);
    default:
      return cannotName(type);
  }
}

function readNamedType(scope: NameScope, type: ast.PathType): Ty {
  const { tcx } = scope;
  const def = resolve(scope, namesOf(type.path));
  if (!def) {
    const name = printType(type);
    const isPrimitive = /^([iu](8|16|32|64|128|size)|f32|f64|bool|char|str)$/.test(name);
    return isPrimitive ? tcx.types[name as 'str'] : fail(`there is no type \`${name}\``);
  }
  if (!['struct', 'enum', 'union', 'typeAlias'].includes(tcx.def(def).kind)) return cannotName(type);
  const ty = substitute(tcx, tcx.typeOf(def), readPathArgs(scope, def, type.path));
  return asType(normalizeErasingRegions(tcx, tcx.emptyParamEnv, ty));
}

function readObject(scope: NameScope, type: ast.TraitObjectType): Ty {
  const { tcx } = scope;
  const traits = type.bounds
    .filter((bound) => bound.kind !== 'outlives')
    .map((bound) => (bound.kind === 'trait' ? bound.path : cannotName(type)))
    .map((path) => ({ def: readTrait(scope, namesOf(path).join('::')), path }));
  const [main, other] = traits.filter(({ def }) => !tcx.traitDef(def).isAuto);
  if (other) return cannotName(type);
  const principal = main
    ? { value: { def: main.def, args: readPathArgs(scope, main.def, main.path) }, boundVars: 0 }
    : null;
  const autoTraits = traits.filter((trait) => trait !== main).map(({ def }) => def);
  return tcx.mkDynamic({ principal, projections: [], autoTraits }, tcx.regions.erased);
}

/** The arguments of a type, or those of a trait after its `Self`. */
function readPathArgs(scope: NameScope, def: DefId, path: ast.Path): GenericArgs {
  const { params, hasSelf } = scope.tcx.genericsOf(def);
  const written = [...argumentsOf(path)];
  const args = readArgs(
    scope,
    hasSelf ? params.slice(1).map((param) => ({ ...param, hasDefault: false })) : params,
    () => written.shift(),
  );
  return written.length === 0 ? args : fail(`\`${namesOf(path).join('::')}\` has too many arguments`);
}

function resolve({ tcx, crate }: NameScope, [first, ...rest]: readonly string[]): DefId | null {
  const child = (module: DefId | null, name: string) =>
    (module && childrenOf(tcx, module).find((entry) => entry.name === name && entry.namespace === 'type')?.def) ?? null;
  const crates = [crate, ...tcx.libraries.crates()].map(rootOf);
  const named = (name: string) => crates.find((root) => tcx.def(root).name === name) ?? null;
  const prelude = ['prelude', 'rust_2021'].reduce(child, named('std') ?? named('core'));
  const start =
    first === 'crate' ? rootOf(crate) : (child(rootOf(crate), first) ?? named(first) ?? child(prelude, first));
  return rest.reduce(child, start);
}

function childrenOf(tcx: TyCtxt, module: DefId): readonly ModuleChild[] {
  const children = tcx.isLocal(module)
    ? tcx.crate.names.modules.find(({ def }) => def === module)?.children
    : (tcx.libraries.read(crateOf(module), 'moduleChildren', module) as ModuleChild[] | undefined);
  return children ?? [];
}

function namesOf(path: ast.Path): string[] {
  return path.segments.map(({ ident }) => ident.name);
}

function cannotName(type: ast.Type): never {
  return fail(`the type \`${printType(type)}\` cannot be named here`);
}

function fail(message: string): never {
  throw new Error(message);
}
