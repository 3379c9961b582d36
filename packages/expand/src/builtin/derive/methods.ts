/** Derives `Clone`, `Debug`, `Default` and `Hash`. */
import type { ast } from '@whittle/parser/internal';
import type { Builder } from '../builder.js';
import {
  construct,
  discriminantOf,
  matchSelf,
  referenceTo,
  reportError,
  type Subject,
  type Variant,
} from './subject.js';

export function deriveClone(subject: Subject): ast.FnItem {
  const { build, item, params, derives } = subject;
  const isCopy = derives.includes('Copy') && params.every(({ kind }) => kind !== 'type');
  const assertions =
    item.kind === 'union'
      ? [build.assertWellFormed(build.pathType(build.libraryPath('clone::AssertParamIsCopy', selfType(build))))]
      : [];
  const value =
    isCopy || item.kind === 'union'
      ? build.unary('*', build.variable('self'))
      : matchSelf(subject, (variant) =>
          construct(subject, variant, (field) =>
            field.build.call('clone::Clone::clone', referenceTo(subject, field, 'self')),
          ),
        );
  return build.function('clone', [selfParam(build)], selfType(build), build.block(assertions, value));
}

/** `Formatter` has a method for each number of fields up to this one; more are passed in slices. */
const MOST_FIELDS_AS_ARGUMENTS = 2;

export function deriveDebug(subject: Subject): ast.FnItem {
  const { build, variants } = subject;
  const write = (method: string, ...args: ast.Expr[]) =>
    build.call(`fmt::Formatter::${method}`, build.variable('__formatter'), ...args);
  const nameOf = ({ name }: Variant) => build.string(name.name);
  const writeVariant = (variant: Variant): ast.Expr => {
    const { fields, shape } = variant;
    if (fields.length === 0) return write('write_str', nameOf(variant));
    const values = fields.map((field) => {
      const reference = referenceTo(subject, field, 'self');
      // The last field of a struct may be unsized, and then only a reference to it can become a `dyn Debug`.
      return field === fields.at(-1) && subject.item.kind === 'struct' ? field.build.borrow(reference) : reference;
    });
    if (fields.length <= MOST_FIELDS_AS_ARGUMENTS) {
      const args =
        shape === 'tuple' ? values : fields.flatMap(({ name }, index) => [build.string(name.name), values[index]]);
      return write(`debug_${shape === 'tuple' ? 'tuple' : 'struct'}_of_${fields.length}`, nameOf(variant), ...args);
    }
    const slice = build.borrow(build.array(values));
    if (shape === 'tuple') return write('debug_tuple_fields_finish', nameOf(variant), slice);
    const names = build.borrow(build.array(fields.map(({ name }) => build.string(name.name))));
    return write('debug_struct_fields_finish', nameOf(variant), names, slice);
  };
  const hasOnlyNames = variants.length > 1 && variants.every(({ fields }) => fields.length === 0);
  const body = hasOnlyNames ? write('write_str', matchSelf(subject, nameOf)) : matchSelf(subject, writeVariant);
  const formatter = build.param(
    '__formatter',
    build.referenceType(build.pathType(build.libraryPath('fmt::Formatter')), true),
  );
  return build.function(
    'fmt',
    [selfParam(build), formatter],
    build.pathType(build.libraryPath('fmt::Result')),
    build.block([], body),
  );
}

export function deriveDefault(subject: Subject): ast.FnItem {
  const { build, item, variants } = subject;
  const variant = item.kind === 'enum' ? findDefaultVariant(subject) : variants[0];
  const value: ast.Expr = variant
    ? construct(subject, variant, (field) => field.build.call('default::Default::default'))
    : { kind: 'error', span: build.span };
  return build.function('default', [], selfType(build), build.block([], value));
}

export function deriveHash(subject: Subject): ast.FnItem {
  const { build, params, variants } = subject;
  const hash = (here: Builder, value: ast.Expr) =>
    here.statement(here.call('hash::Hash::hash', value, here.variable('__state')));
  const statements = variants.length > 1 ? [hash(build, build.borrow(discriminantOf(subject, 'self')))] : [];
  const hashFields = ({ fields }: Variant) =>
    build.blockExpr(
      fields.map((field) => hash(field.build, referenceTo(subject, field, 'self'))),
      null,
    );
  const hasFields = variants.some(({ fields }) => fields.length > 0);

  let name = '__H';
  while (params.some((param) => param.name.name === name)) name += '_';
  const hasher: ast.GenericParam = {
    kind: 'type',
    attrs: [],
    name: build.ident(name),
    bounds: [build.bound('hash::Hasher')],
    default: null,
    span: build.span,
  };
  const state = build.param('__state', build.referenceType(build.pathType(build.path([name])), true));
  const body = build.block(statements, hasFields ? matchSelf(subject, hashFields) : null);
  return { ...build.function('hash', [selfParam(build), state], null, body), generics: build.generics([hasher]) };
}

export function selfParam(build: Builder): ast.Param {
  return build.param('self', build.referenceType({ kind: 'implicitSelf', span: build.span }));
}

function selfType(build: Builder): ast.Type {
  return build.pathType(build.path(['Self']));
}

function findDefaultVariant(subject: Subject): Variant | null {
  const marked = subject.variants.filter(({ attrs }) => attrs.some(({ name }) => name === 'default'));
  const { span } = subject.build;
  if (marked.length === 0)
    return reportError(subject, span, '`#[derive(Default)]` on enum with no `#[default]`', 'E0665');
  if (marked.length > 1) return reportError(subject, span, 'multiple declared defaults');
  const [variant] = marked;
  const [mark, ...repeats] = variant.attrs.filter(({ name }) => name === 'default');
  const fail = (message: string) => reportError(subject, variant.name.span, message);
  if (variant.shape !== 'unit') return fail('the `#[default]` attribute may only be used on unit enum variants');
  if (variant.attrs.some(({ name }) => name === 'non_exhaustive')) return fail('default variant must be exhaustive');
  if (repeats.length > 0) return fail('multiple `#[default]` attributes');
  return mark.args.kind === 'empty'
    ? variant
    : reportError(subject, mark.span, '`#[default]` attribute does not accept a value');
}
