/** Prints the artifacts of the stages for a person. */
import type { Library, LibraryItem } from '@whittle/metadata';
import { printFile, type CrateAst } from '@whittle/parser/internal';
import type { InstanceList } from '@whittle/trans/internal';

export function showAst({ files }: CrateAst): string {
  return files.map(({ source, ast }) => `// ${source.name}\n${ast ? printFile(ast) : source.text}`).join('\n');
}

const KEYWORDS: Readonly<Record<LibraryItem['kind'], string>> = {
  mod: 'mod ',
  struct: 'struct ',
  union: 'union ',
  enum: 'enum ',
  variant: '',
  field: '',
  trait: 'trait ',
  typeAlias: 'type ',
  fn: 'fn ',
  const: 'const ',
  static: 'static ',
  macro: 'macro ',
  impl: '',
  assocType: 'type ',
  assocFn: 'fn ',
  assocConst: 'const ',
};

export function showLibrary(library: Library, [root, ...items]: readonly LibraryItem[]): string {
  const { name, crateType, edition, fingerprint, dependencies } = library;
  const lines = [
    `// ${crateType} ${name}, edition ${edition}, fingerprint ${fingerprint}`,
    `// uses ${dependencies.join(', ') || 'nothing'}`,
  ];
  const depths = new Map<string | null, number>([[root.id, 0]]);
  for (const item of items) {
    const depth = depths.get(item.container) ?? 0;
    const indent = '    '.repeat(depth);
    depths.set(item.id, depth + 1);
    lines.push(indent + showItem(item), ...item.parents.map((parent) => `${indent}    // parent: ${parent.name}`));
  }
  return `${lines.join('\n')}\n`;
}

function showItem({ kind, name, type, isDefault, isUncallable }: LibraryItem): string {
  const separator = kind === 'typeAlias' || kind === 'assocType' ? ' = ' : ': ';
  const text = `${isDefault ? 'default ' : ''}${KEYWORDS[kind]}${name}${type ? separator + type : ''}`;
  return isUncallable ? `${text} // uncallable` : text;
}

/** Each instance with where it is defined, its substitutions, and the trait methods that resolve to it. */
export function showInstances({ instances, resolutions }: InstanceList): string {
  const callers = instances.map((): string[] => []);
  for (const { name, instance, dispatch } of resolutions) {
    if (!dispatch) continue;
    const how = dispatch.isProvided
      ? 'provided by the trait'
      : instances[instance].def.startsWith(dispatch.selected)
        ? 'its own'
        : 'inherited';
    callers[instance].push(`    runs for ${name}: selected ${dispatch.selected} (${how})\n`);
  }
  const entries = instances.map(({ name, kind, def, substitutions }, index) => {
    const substs = substitutions.map(({ parameter, value }) => `${parameter} = ${value}`).join(', ');
    const origin = `    from ${def}${kind === 'item' ? '' : ` (${kind})`}\n`;
    return `${name}\n${origin}${substs && `    with ${substs}\n`}${callers[index].join('')}`;
  });
  return entries.join('');
}
