/** The type that a trait is derived for, and ways to reach its fields. */
import type { Span } from '@whittle/diagnostics/internal';
import { NONE, parseMeta, type ast, type HasAttributes } from '@whittle/parser/internal';
import { configure } from '../../cfg/index.js';
import type { Builder } from '../builder.js';
import type { BuiltinContext } from '../context.js';

export type DataItem = ast.StructItem | ast.EnumItem | ast.UnionItem;

/** An item without the parts that `cfg` removes. */
export interface Subject {
  readonly context: BuiltinContext;
  readonly build: Builder;
  readonly item: DataItem;
  readonly params: readonly ast.GenericParam[];
  /** A struct or a union has one. */
  readonly variants: readonly Variant[];
  readonly isPacked: boolean;
  /** The names of all the built-in derives on the item. */
  readonly derives: readonly string[];
}

export interface Variant {
  readonly attrs: readonly ast.Attribute[];
  readonly name: ast.Ident;
  readonly shape: ast.VariantData['shape'];
  readonly fields: readonly Field[];
}

export interface Field {
  readonly index: number;
  readonly name: ast.Ident;
  readonly type: ast.Type;
  /** Errors about a field's type belong at the field. */
  readonly build: Builder;
}

/** The two values that a derived method can have at hand. */
export type Side = 'self' | '__other';

export function describeSubject(
  context: BuiltinContext,
  build: Builder,
  item: DataItem,
  derives: readonly string[],
): Subject {
  const variants = (item.kind === 'enum' ? configured(context, item.variants) : [item]).map(
    ({ attrs, name, data }) => ({
      attrs,
      name,
      shape: data.shape,
      fields: configured(context, data.fields).map((field, index): Field => {
        const here = build.at(field.span);
        return { index, name: field.name ?? here.ident(String(index)), type: field.type, build: here };
      }),
    }),
  );
  const isPacked = (configure(context, item.attrs) ?? []).some((attribute) => {
    const meta = attribute.name === 'repr' ? parseMeta(context.session, attribute) : null;
    return meta?.kind === 'list' && meta.items.some((hint) => hint.kind !== 'literal' && hint.name === 'packed');
  });
  return { context, build, item, params: configured(context, item.generics.params), variants, isPacked, derives };
}

export function reportError({ context }: Subject, span: Span, message: string, code: string | null = null): null {
  context.session.diagnostics.error(code, span, message);
  return null;
}

function pathOf({ build, item }: Subject, variant: Variant): ast.Path {
  return build.path(item.kind === 'enum' ? ['Self', variant.name] : ['Self']);
}

/** Builds a value of `variant`. Braces suit every shape of variant. */
export function construct(subject: Subject, variant: Variant, valueOf: (field: Field) => ast.Expr): ast.Expr {
  return subject.build.struct(
    pathOf(subject, variant),
    variant.fields.map((field) => [field.name, valueOf(field)]),
  );
}

/** A pattern that binds the fields of an enum's variant for `placeOf` and `referenceTo`. */
export function patternOf(subject: Subject, variant: Variant, side: Side): ast.Pattern {
  const { span } = subject.build;
  const fields = variant.fields.map(({ name, index, build }) => ({
    attrs: NONE,
    name,
    pattern: build.binding(bindingName(side, index)),
    isShorthand: false,
    span,
  }));
  return { kind: 'struct', qself: null, path: pathOf(subject, variant), fields, hasRest: false, span };
}

/** The field itself. One of a packed struct is copied, since it may not be aligned for a reference. */
export function placeOf({ item, isPacked }: Subject, { name, index, build }: Field, side: Side): ast.Expr {
  if (item.kind === 'enum') return build.unary('*', build.variable(bindingName(side, index)));
  const place = build.field(build.variable(side), name);
  return isPacked ? build.blockExpr([], place) : place;
}

export function referenceTo(subject: Subject, field: Field, side: Side): ast.Expr {
  const { build, index } = field;
  return subject.item.kind === 'enum'
    ? build.variable(bindingName(side, index))
    : build.borrow(placeOf(subject, field, side));
}

/** Computes `valueOf` the variant that `self` is. */
export function matchSelf(subject: Subject, valueOf: (variant: Variant) => ast.Expr): ast.Expr {
  const { build, item, variants } = subject;
  if (item.kind !== 'enum') return valueOf(variants[0]);
  const self = build.variable('self');
  const arms = variants.map((variant) => [patternOf(subject, variant, 'self'), valueOf(variant)] as const);
  return build.match(arms.length > 0 ? self : build.unary('*', self), arms);
}

export function discriminantOf({ build }: Subject, side: Side): ast.Expr {
  return build.call('intrinsics::discriminant_value', build.variable(side));
}

function bindingName(side: Side, index: number): string {
  return `__${side === 'self' ? 'self' : 'other'}_${index}`;
}

function configured<T extends HasAttributes>(context: BuiltinContext, nodes: readonly T[]): readonly T[] {
  if (nodes.every(({ attrs }) => attrs.length === 0)) return nodes;
  return nodes.flatMap((node) => {
    const attrs = configure(context, node.attrs);
    return attrs ? [{ ...node, attrs }] : [];
  });
}
