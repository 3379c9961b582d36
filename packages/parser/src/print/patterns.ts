/** Prints patterns. */
import type * as ast from '../ast/index.js';
import { printExpr } from './expressions.js';
import {
  commaSeparated,
  ERROR,
  keywords,
  optional,
  printMacroCall,
  printName,
  printOuterAttributes,
  tupleOf,
} from './layout.js';
import { printQualifiedPath } from './types.js';

export function printPattern(pattern: ast.Pattern): string {
  switch (pattern.kind) {
    case 'binding': {
      const mode = keywords({ ref: pattern.byRef !== null, mut: pattern.isMutable || pattern.byRef === 'mutable' });
      return mode + printName(pattern.name) + optional(' @ ', pattern.subpattern, printPattern);
    }
    case 'path':
      return printQualifiedPath(pattern, 'expression');
    case 'tupleStruct':
      return `${printQualifiedPath(pattern, 'expression')}(${commaSeparated(pattern.elements, printPattern)})`;
    case 'struct': {
      const fields = [...pattern.fields.map(printField), ...(pattern.hasRest ? ['..'] : [])].join(', ');
      return `${printQualifiedPath(pattern, 'expression')} {${fields && ` ${fields} `}}`;
    }
    case 'tuple':
      return tupleOf(pattern.elements, printPattern);
    case 'slice':
      return `[${commaSeparated(pattern.elements, printPattern)}]`;
    case 'or':
      return pattern.alternatives.map(printPattern).join(' | ');
    case 'reference':
      return `&${keywords({ mut: pattern.isMutable })}${printPattern(pattern.inner)}`;
    case 'box':
      return `box ${printPattern(pattern.inner)}`;
    case 'paren':
      return `(${printPattern(pattern.inner)})`;
    case 'literal':
      return printExpr(pattern.value);
    case 'range':
      return (
        optional('', pattern.start, printExpr).replace(/\.$/, '. ') +
        pattern.operator +
        optional('', pattern.end, printExpr)
      );
    case 'macro':
      return printMacroCall(pattern.call);
    case 'wildcard':
      return '_';
    case 'rest':
      return '..';
    case 'never':
      return '!';
    case 'error':
      return ERROR;
  }
}

function printField({ attrs, name, pattern, isShorthand }: ast.FieldPattern): string {
  return printOuterAttributes(attrs) + (isShorthand ? '' : `${printName(name)}: `) + printPattern(pattern);
}
