/** Prints expressions and blocks. An operand that is itself an operation is always put in parentheses. */
import { unreachable } from '@whittle/diagnostics/internal';
import type { Arm, Block, Expr, Statement } from '../schema/expressions.js';
import type { Ident } from '../schema/types.js';
import { printNodes } from './items.js';
import { printLiteral, printPattern } from './patterns.js';
import { braced, tupleOf, type Printer } from './printer.js';
import { printConstArg, printOutput, printQPath, printSegment, printType } from './types.js';

export function printExpr(printer: Printer, expr: Expr): string {
  const print = (inner: Expr) => printExpr(printer, inner);
  const list = (exprs: readonly Expr[]) => exprs.map(print).join(', ');
  const operand = (inner: Expr) => (LOOSE.includes(inner.kind) ? `(${print(inner)})` : print(inner));
  const receiver = (inner: Expr) =>
    inner.kind === 'unary' || inner.kind === 'borrow' ? `(${print(inner)})` : operand(inner);
  switch (expr.kind) {
    case 'literal':
      return printLiteral(expr.literal);
    case 'path':
      return printQPath(printer, expr.path, '::');
    case 'array':
      return `[${list(expr.elements)}]`;
    case 'repeat':
      return `[${print(expr.element)}; ${printConstArg(printer, expr.count)}]`;
    case 'tuple':
      return tupleOf(expr.elements.map(print));
    case 'struct': {
      const fields = expr.fields.map((field) => `${field.name.name}: ${print(field.value)}`);
      const inside = [...fields, ...(expr.base ? [`..${print(expr.base)}`] : [])].join(', ');
      return `${printQPath(printer, expr.path, '::')} {${inside && ` ${inside} `}}`;
    }
    case 'call':
      return `${expr.callee.kind === 'field' ? `(${print(expr.callee)})` : receiver(expr.callee)}(${list(expr.args)})`;
    case 'methodCall':
      return `${receiver(expr.receiver)}.${printSegment(printer, expr.segment, '::')}(${list(expr.args)})`;
    case 'field':
      return `${receiver(expr.base)}.${expr.name.name}`;
    case 'index':
      return `${receiver(expr.base)}[${print(expr.index)}]`;
    case 'unary':
      return expr.operator + operand(expr.operand);
    case 'binary':
      return `${operand(expr.left)} ${expr.operator} ${operand(expr.right)}`;
    case 'assign':
      return `${print(expr.target)} = ${print(expr.value)}`;
    case 'assignOp':
      return `${print(expr.target)} ${expr.operator}= ${print(expr.value)}`;
    case 'borrow':
      return `&${expr.raw ? 'raw ' : ''}${expr.mutable ? 'mut ' : expr.raw ? 'const ' : ''}${operand(expr.operand)}`;
    case 'cast':
      return `${operand(expr.operand)} as ${printType(printer, expr.type)}`;
    case 'let':
      return `let ${printPattern(printer, expr.pattern)} = ${operand(expr.value)}`;
    case 'if':
      return `if ${print(expr.condition)} ${print(expr.then)}${expr.else ? ` else ${print(expr.else)}` : ''}`;
    case 'loop':
      return `${labelOf(expr.label)}loop ${printBlock(printer, expr.body)}`;
    case 'match':
      return `match ${print(expr.scrutinee)} ${braced(expr.arms.map((arm) => printArm(printer, arm)))}`;
    case 'closure': {
      const params = expr.params.map(({ pattern }, index) => {
        const type = expr.decl.inputs[index];
        return printPattern(printer, pattern) + (type.kind === 'infer' ? '' : `: ${printType(printer, type)}`);
      });
      return `${expr.isMove ? 'move ' : ''}|${params.join(', ')}|${printOutput(printer, expr.decl.output)} ${print(expr.body)}`;
    }
    case 'block':
      return labelOf(expr.label) + printBlock(printer, expr.block);
    case 'constBlock':
      return `const ${print(expr.body)}`;
    case 'break':
    case 'continue':
    case 'return':
      return [expr.kind, 'label' in expr && expr.label?.name, 'value' in expr && expr.value && print(expr.value)]
        .filter(Boolean)
        .join(' ');
    case 'offsetOf':
      return `offset_of!(${printType(printer, expr.type)}, ${expr.fields.map(({ name }) => name).join('.')})`;
    case 'dropTemps':
      return print(expr.operand);
    case 'error':
      return '{error}';
    default:
      return unreachable(expr);
  }
}

const LOOSE: readonly Expr['kind'][] = ['binary', 'assign', 'assignOp', 'cast', 'closure', 'break', 'return'];

function printBlock(printer: Printer, { items, statements, tail, isUnsafe }: Block): string {
  const lines = [...printNodes(printer, items), ...statements.map((statement) => printStatement(printer, statement))];
  if (tail) lines.push(printExpr(printer, tail));
  return (isUnsafe ? 'unsafe ' : '') + braced(lines);
}

function printStatement(printer: Printer, statement: Statement): string {
  if (statement.kind === 'expr') return printExpr(printer, statement.expr) + (statement.hasSemicolon ? ';' : '');
  const type = statement.type ? `: ${printType(printer, statement.type)}` : '';
  const value = statement.value ? ` = ${printExpr(printer, statement.value)}` : '';
  const otherwise = statement.else ? ` else ${printBlock(printer, statement.else)}` : '';
  return `let ${printPattern(printer, statement.pattern)}${type}${value}${otherwise};`;
}

function printArm(printer: Printer, { pattern, guard, body }: Arm): string {
  return `${printPattern(printer, pattern)}${guard ? ` if ${printExpr(printer, guard)}` : ''} => ${printExpr(printer, body)},`;
}

function labelOf(label: Ident | null): string {
  return label ? `${label.name}: ` : '';
}
