/** The outcome of expansion, kept beside the AST rather than in a rewritten copy of it. */
import type { LintScope, Span } from '@whittle/diagnostics/internal';
import type { Attribute, Block, Expr, Item, MacroCall, Pattern, Statement, Type } from '@whittle/parser/internal';
import type { AttributedRole } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Module } from '../resolve/model.js';

/** What an attribute is written on, where that is not an item. */
export type AttributeTarget = AttributedRole | 'crate' | 'field' | 'variant' | 'expression' | 'closure';

/** A node that survived `cfg` and has attributes other than documentation. */
export interface AttributeSite {
  readonly attrs: readonly Attribute[];
  readonly span: Span;
  readonly target: AttributeTarget | Item;
  /** The trait, impl, `extern` block or enum that the node is directly in. */
  readonly container: Item | null;
  readonly module: Module;
}

export class ExpandedSyntax {
  /** The definition of each item, variant and field. */
  readonly defs = new Map<object, DefId>();
  /** The constructor of each tuple or unit struct and variant. */
  readonly ctors = new Map<DefId, DefId>();
  readonly blockModules = new Map<Block, Module>();
  /** The items of each `mod name;`. */
  readonly moduleFiles = new Map<Item, readonly Item[]>();
  /** What derives and the test harness add after an item. */
  readonly companions = new Map<Item, readonly Item[]>();
  /** The output of each macro call; null where it failed. */
  readonly outputs = new Map<MacroCall, unknown>();
  /** The nodes that `cfg` removes. */
  readonly removed = new Set<object>();
  readonly attributeSites: AttributeSite[] = [];
  /** The attributes that call `derive` by another name. */
  readonly renamedDerives = new Set<Attribute>();
  readonly lintScopes: LintScope[] = [];
  /** The names written in any `#[forbid]`. */
  readonly forbiddenLints = new Set<string>();

  /** The nodes of a list that survived `cfg`. */
  active<T extends object>(nodes: readonly T[]): readonly T[] {
    return this.removed.size > 0 && nodes.some((node) => this.removed.has(node))
      ? nodes.filter((node) => !this.removed.has(node))
      : nodes;
  }

  /** A list of items with each macro call replaced by its output, and derived impls added. */
  items(items: readonly Item[]): readonly Item[] {
    const isAsWritten = this.companions.size === 0 || !items.some((item) => this.companions.has(item));
    return isAsWritten && !items.some(isMacroCall) ? this.active(items) : this.addItems(items, []);
  }

  /** A list of statements with each macro call replaced by its output. */
  statements(statements: readonly Statement[]): readonly Statement[] {
    return statements.some(isMacroCall) ? this.addStatements(statements, []) : this.active(statements);
  }

  /** What `expr` stands for, if it is a macro call or has attributes. So do `type` and `pattern`. */
  expr(expr: Expr): Expr {
    while (expr.kind === 'macro' || expr.kind === 'attributed')
      expr =
        expr.kind === 'macro' ? (this.outputOf<Expr>(expr.call) ?? { kind: 'error', span: expr.span }) : expr.inner;
    return expr;
  }

  type(type: Type): Type {
    while (type.kind === 'macro') type = this.outputOf<Type>(type.call) ?? { kind: 'error', span: type.span };
    return type;
  }

  pattern(pattern: Pattern): Pattern {
    while (pattern.kind === 'macro')
      pattern = this.outputOf<Pattern>(pattern.call) ?? { kind: 'error', span: pattern.span };
    return pattern;
  }

  private addItems(items: readonly Item[], into: Item[]): Item[] {
    for (const item of items) {
      if (this.removed.has(item)) continue;
      if (item.kind !== 'macro') into.push(item);
      const added = item.kind === 'macro' ? this.outputOf<readonly Item[]>(item.call) : this.companions.get(item);
      if (added) this.addItems(added, into);
    }
    return into;
  }

  private addStatements(statements: readonly Statement[], into: Statement[]): Statement[] {
    for (const statement of statements) {
      if (this.removed.has(statement)) continue;
      if (statement.kind !== 'macro') {
        into.push(statement);
        continue;
      }
      const { span, hasSemicolon } = statement;
      const output = this.outputOf<readonly Statement[]>(statement.call);
      const before = into.length;
      this.addStatements(
        output ?? [{ kind: 'expr', attrs: [], expr: { kind: 'error', span }, hasSemicolon, span }],
        into,
      );
      const last = into.length > before ? into[into.length - 1] : null;
      if (hasSemicolon && last?.kind === 'expr') into[into.length - 1] = { ...last, hasSemicolon };
      else if (hasSemicolon && !last) into.push({ kind: 'empty', span });
    }
    return into;
  }

  private outputOf<T>(call: MacroCall): T | null {
    return (this.outputs.get(call) ?? null) as T | null;
  }
}

function isMacroCall({ kind }: Item | Statement): boolean {
  return kind === 'macro';
}
