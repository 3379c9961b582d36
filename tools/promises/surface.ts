/** Describes all that a package's public entry point exports, and every type that can be reached from there. */
import path from 'node:path';
import ts from 'typescript';

export const PUBLIC_PACKAGES = ['parser', 'hir', 'coherence', 'metadata', 'trans', 'driver'] as const;

/** The description of each public package, by its name. */
export function describeSurfaces(root: string): Map<string, string> {
  const entryOf = (name: string) => path.join(root, 'packages', name, 'src/index.ts');
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.base.json'), ts.sys.readFile);
  const program = ts.createProgram(
    PUBLIC_PACKAGES.map(entryOf),
    ts.parseJsonConfigFileContent(config, ts.sys, root).options,
  );
  const checker = program.getTypeChecker();
  const exportsOf = (name: string) => {
    const source = program.getSourceFile(entryOf(name));
    const module = source && checker.getSymbolAtLocation(source);
    if (!module) throw new Error(`${name} has no entry point`);
    return checker.getExportsOfModule(module);
  };
  return new Map(
    PUBLIC_PACKAGES.map((name, index) => {
      const elsewhere = new Set(
        PUBLIC_PACKAGES.slice(0, index)
          .flatMap(exportsOf)
          .map((symbol) => original(checker, symbol)),
      );
      return [name, new SurfacePrinter(checker, exportsOf(name), elsewhere).print()];
    }),
  );
}

class SurfacePrinter {
  private readonly lines = new Set<string>();
  private readonly named = new Set<ts.Type>();
  private readonly pending: [name: string, type: ts.Type][] = [];
  /** The nameless types that are being written. */
  private open = new Set<ts.Type>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly exported: readonly ts.Symbol[],
    /** What the snapshot of an earlier package spells out. */
    private readonly elsewhere: ReadonlySet<ts.Symbol>,
  ) {}

  print(): string {
    for (const alias of this.exported) {
      const symbol = original(this.checker, alias);
      if (symbol.flags & ts.SymbolFlags.Function)
        this.lines.add(`export function ${alias.name}${this.expand(this.checker.getTypeOfSymbol(symbol))}`);
      else if (symbol.flags & ts.SymbolFlags.Type) {
        const kind = symbol.flags & ts.SymbolFlags.Class ? 'class' : 'type';
        this.lines.add(`export ${kind} ${alias.name} = ${this.describe(this.checker.getDeclaredTypeOfSymbol(symbol))}`);
      } else this.lines.add(`export const ${alias.name}: ${this.describe(this.checker.getTypeOfSymbol(symbol))}`);
    }
    for (const [name, type] of this.pending) this.lines.add(`type ${name} = ${this.expand(type)}`);
    return `${[...this.lines]
      .map((line) => line.replace(/^(export \w+ (\w+)) = \2$/, '$1'))
      .sort()
      .join('\n')}\n`;
  }

  /** A type that the project has named is written by its name, and spelled out once on a line of its own. */
  private describe(type: ts.Type): string {
    const symbol = type.aliasTypeArguments
      ? undefined
      : (type.aliasSymbol ?? (type.isClassOrInterface() ? type.symbol : undefined));
    const isOurs = symbol?.declarations?.some((node) => !node.getSourceFile().fileName.includes('node_modules'));
    if (!symbol || !isOurs) return this.expandOnce(type);
    if (!this.named.has(type) && !this.elsewhere.has(symbol)) {
      this.named.add(type);
      this.pending.push([symbol.name, type]);
    }
    return symbol.name;
  }

  private expandOnce(type: ts.Type): string {
    if (this.open.has(type)) return 'itself';
    const outer = this.open;
    this.open = new Set([...outer, type]);
    const text = this.expand(type);
    this.open = outer;
    return text;
  }

  private expand(type: ts.Type): string {
    const { checker } = this;
    if (checker.isTupleType(type))
      return `[${checker
        .getTypeArguments(type as ts.TypeReference)
        .map((part) => this.describe(part))
        .join(', ')}]`;
    if (type.flags & ts.TypeFlags.Boolean) return 'boolean';
    if (type.isUnionOrIntersection())
      return [...new Set(partsOf(type).map((part) => this.describe(part)))].sort().join(type.isUnion() ? ' | ' : ' & ');
    if (!(type.flags & ts.TypeFlags.Object)) return checker.typeToString(type);
    const isBuiltIn =
      type.symbol?.flags & ts.SymbolFlags.Interface &&
      type.symbol.declarations?.every((node) => /lib\..*\.d\.ts$/.test(node.getSourceFile().fileName));
    if (isBuiltIn) {
      const args = checker
        .getTypeArguments(type as ts.TypeReference)
        .slice(0, 1)
        .filter(() => type.symbol.name !== 'Uint8Array');
      return type.symbol.name + (args.length > 0 ? `<${this.describe(args[0])}>` : '');
    }
    const [signature] = type.getCallSignatures();
    if (signature) {
      const isOptional = (symbol: ts.Symbol) =>
        checker.isOptionalParameter(symbol.valueDeclaration as ts.ParameterDeclaration);
      const params = signature.parameters.map(
        (param) => `${isOptional(param) ? '?' : ''}${this.describe(checker.getTypeOfSymbol(param))}`,
      );
      return `(${params.join(', ')}) => ${this.describe(signature.getReturnType())}`;
    }
    const fields = type
      .getProperties()
      .map(
        (field) =>
          `${field.name}${field.flags & ts.SymbolFlags.Optional ? '?' : ''}: ${this.describe(checker.getTypeOfSymbol(field))}`,
      );
    const indexed = checker.getIndexInfosOfType(type).map((index) => `[key]: ${this.describe(index.type)}`);
    return `{ ${[...fields.sort(), ...indexed].join('; ')} }`;
  }
}

/** The members of a union as they were written, so that `Expr | null` does not become every kind of expression. */
function partsOf(type: ts.UnionOrIntersectionType): readonly ts.Type[] {
  const { origin } = type as { origin?: ts.Type };
  return origin?.isUnionOrIntersection() ? origin.types : type.types;
}

function original(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}
