/** Prints expressions and statements. Parentheses are added where a tree that was built by hand needs them. */
import type * as ast from '../ast/index.js';
import { BINARY_PRECEDENCE, Precedence } from '../precedence.js';
import { printItem } from './items.js';
import {
  braced,
  commaSeparated,
  ERROR,
  keywords,
  optional,
  printInnerAttributes,
  printLiteral,
  printMacroCall,
  printName,
  printOuterAttributes,
  tupleOf,
} from './layout.js';
import { printPattern } from './patterns.js';
import { printGenericParams, printOutput, printQualifiedPath, printSegment, printType } from './types.js';

export function printExpr(expr: ast.Expr): string {
  switch (expr.kind) {
    case 'literal':
      return printLiteral(expr.literal);
    case 'path':
      return printQualifiedPath(expr, 'expression');
    case 'unary':
      return expr.operator + printLast(expr.operand, Precedence.prefix);
    case 'borrow':
      return `&${keywords({ raw: expr.isRaw, const: expr.isRaw && !expr.isMutable, mut: expr.isMutable })}${printLast(expr.operand, Precedence.prefix)}`;
    case 'binary': {
      const level = precedenceOf(expr);
      return `${printOperand(expr.left, level === Precedence.comparison ? level + 1 : level)} ${expr.operator} ${printLast(expr.right, level + 1)}`;
    }
    case 'assign':
    case 'compoundAssign':
      return `${printOperand(expr.left, Precedence.range)} ${expr.kind === 'assign' ? '' : expr.operator}= ${printExpr(expr.right)}`;
    case 'cast':
      return `${printOperand(expr.operand, Precedence.cast)} as ${printType(expr.type)}`;
    case 'ascription':
      return `type_ascribe!(${printExpr(expr.operand)}, ${printType(expr.type)})`;
    case 'call':
      return `${printOperand(expr.callee, Precedence.postfix)}(${commaSeparated(expr.args, printExpr)})`;
    case 'methodCall':
      return `${printBeforeDot(expr.receiver)}.${printSegment(expr.method, 'expression')}(${commaSeparated(expr.args, printExpr)})`;
    case 'field':
      return `${printBeforeDot(expr.base)}.${printName(expr.name)}`;
    case 'index':
      return `${printOperand(expr.base, Precedence.postfix)}[${printExpr(expr.index)}]`;
    case 'range': {
      const start = expr.start ? printOperand(expr.start, Precedence.or).replace(/\.$/, '. ') : '';
      return (
        start +
        (expr.isInclusive ? '..=' : '..') +
        (expr.end ? printLast(expr.end, Precedence.or).replace(/^\./, ' .') : '')
      );
    }
    case 'try':
      return `${printOperand(expr.operand, Precedence.postfix)}?`;
    case 'await':
      return `${printBeforeDot(expr.operand)}.await`;
    case 'paren':
      return `(${printExpr(expr.inner)})`;
    case 'tuple':
      return tupleOf(expr.elements, printExpr);
    case 'array':
      return `[${commaSeparated(expr.elements, printExpr)}]`;
    case 'repeat':
      return `[${printExpr(expr.element)}; ${printExpr(expr.count)}]`;
    case 'struct':
      return printStruct(expr);
    case 'let':
      return `let ${printPattern(expr.pattern)} = ${printLast(expr.scrutinee, Precedence.comparison)}`;
    case 'closure':
      return printClosure(expr);
    case 'break':
      return `break${optional(' ', expr.label, printName)}${optional(' ', expr.value, printExpr)}`;
    case 'continue':
      return `continue${optional(' ', expr.label, printName)}`;
    case 'return':
    case 'yield':
      return expr.kind + optional(' ', expr.value, printExpr);
    case 'offsetOf':
      return `offset_of!(${printType(expr.container)}, ${expr.fields.map(printName).join('.')})`;
    case 'macro':
      return printMacroCall(expr.call);
    case 'attributed':
      return printOuterAttributes(expr.attrs) + printWithBody(expr.inner, expr.attrs);
    case 'underscore':
      return '_';
    case 'error':
      return ERROR;
    case 'block':
    case 'constBlock':
    case 'tryBlock':
    case 'asyncBlock':
    case 'if':
    case 'match':
    case 'loop':
    case 'while':
    case 'for':
      return printWithBody(expr, []);
  }
}

/** The inner attributes among `attrs` go at the start of the block. */
export function printBlock({ isUnsafe, statements }: ast.Block, attrs: readonly ast.Attribute[] = []): string {
  return keywords({ unsafe: isUnsafe }) + braced([...printInnerAttributes(attrs), ...statements.map(printStatement)]);
}

function printStatement(statement: ast.Statement): string {
  if (statement.kind === 'empty') return ';';
  if (statement.kind === 'item') return printItem(statement.item);
  const attrs = printOuterAttributes(statement.attrs, '\n');
  if (statement.kind === 'let') {
    const { isSuper, pattern, type, init, otherwise } = statement;
    const rest =
      optional(': ', type, printType) + optional(' = ', init, printExpr) + optional(' else ', otherwise, printBlock);
    return `${attrs}${keywords({ super: isSuper })}let ${printPattern(pattern)}${rest};`;
  }
  const text = statement.kind === 'macro' ? printMacroCall(statement.call) : printExpr(statement.expr);
  return attrs + text + (statement.hasSemicolon ? ';' : '');
}

/** Prints an expression that may have braces to hold the inner attributes among `attrs`. */
function printWithBody(expr: ast.Expr, attrs: readonly ast.Attribute[]): string {
  const label = 'label' in expr && expr.label ? `${expr.label.name}: ` : '';
  switch (expr.kind) {
    case 'block':
      return label + printBlock(expr.block, attrs);
    case 'constBlock':
    case 'tryBlock':
      return `${expr.kind === 'tryBlock' ? 'try' : 'const'} ${printBlock(expr.block, attrs)}`;
    case 'asyncBlock':
      return `async ${keywords({ move: expr.isMove })}${printBlock(expr.block, attrs)}`;
    case 'if':
      return `if ${printExpr(expr.condition)} ${printBlock(expr.then)}${optional(' else ', expr.otherwise, printExpr)}`;
    case 'match':
      return `match ${printExpr(expr.scrutinee)} ${braced([...printInnerAttributes(attrs), ...expr.arms.map(printArm)])}`;
    case 'loop':
      return `${label}loop ${printBlock(expr.body, attrs)}`;
    case 'while':
      return `${label}while ${printExpr(expr.condition)} ${printBlock(expr.body, attrs)}`;
    case 'for':
      return `${label}for ${printPattern(expr.pattern)} in ${printExpr(expr.iterable)} ${printBlock(expr.body, attrs)}`;
    default:
      return printExpr(expr);
  }
}

function printArm({ attrs, pattern, guard, body }: ast.Arm): string {
  const head = printOuterAttributes(attrs, '\n') + printPattern(pattern) + optional(' if ', guard, printExpr);
  return `${head} => ${printExpr(body)}${body.kind === 'block' ? '' : ','}`;
}

function printStruct(expr: ast.StructExpr): string {
  const fields = expr.fields.map(
    ({ attrs, name, value, isShorthand }) =>
      printOuterAttributes(attrs) + (isShorthand ? '' : `${printName(name)}: `) + printExpr(value),
  );
  if (expr.restSpan) fields.push(`..${optional('', expr.base, printExpr)}`);
  return `${printQualifiedPath(expr, 'expression')} {${fields.length > 0 ? ` ${fields.join(', ')} ` : ''}}`;
}

function printClosure(closure: ast.ClosureExpr): string {
  const binder = closure.binder ? `for${printGenericParams(closure.binder) || '<>'} ` : '';
  const qualifiers = keywords({
    const: closure.isConst,
    static: closure.isStatic,
    async: closure.isAsync,
    move: closure.isMove,
  });
  const params = commaSeparated(
    closure.params,
    ({ attrs, pattern, type }) => printOuterAttributes(attrs) + printPattern(pattern) + optional(': ', type, printType),
  );
  return `${binder}${qualifiers}|${params}|${printOutput(closure.output)} ${printExpr(closure.body)}`;
}

function printOperand(expr: ast.Expr, weakest: number): string {
  return precedenceOf(expr) < weakest ? `(${printExpr(expr)})` : printExpr(expr);
}

/** The last operand may be one that starts with a keyword or `..`, and takes everything to its right. */
function printLast(expr: ast.Expr, weakest: number): string {
  const isOpenEnded = precedenceOf(expr) === Precedence.jump || (expr.kind === 'range' && !expr.start);
  return isOpenEnded ? printExpr(expr) : printOperand(expr, weakest);
}

function printBeforeDot(expr: ast.Expr): string {
  const text = printOperand(expr, Precedence.postfix);
  return text.endsWith('.') ? `${text} ` : text;
}

function precedenceOf(expr: ast.Expr): number {
  switch (expr.kind) {
    case 'closure':
      return Precedence.jump;
    case 'break':
    case 'return':
    case 'yield':
      return expr.value ? Precedence.jump : Precedence.postfix;
    case 'assign':
    case 'compoundAssign':
      return Precedence.assignment;
    case 'range':
      return Precedence.range;
    case 'binary':
      return BINARY_PRECEDENCE.get(expr.operator) ?? Precedence.jump;
    case 'cast':
      return Precedence.cast;
    case 'unary':
    case 'borrow':
    case 'let':
    case 'attributed':
      return Precedence.prefix;
    default:
      return Precedence.postfix;
  }
}
