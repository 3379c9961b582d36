/** Writes a body as text, for people who debug the compiler. */
import { printDefPath, printTy, type TyCtxt } from '@whittle/ty/internal';
import type { Body, Terminator, Unwind } from './body.js';
import type { BuiltStatement } from './built.js';
import type { ConstOperand, Operand, Place, Projection, Rvalue } from './values.js';

/** @public Only tests and debugging call it. */
export function printBody(tcx: TyCtxt, body: Body<BuiltStatement>, title = printDefPath(tcx, body.def)): string {
  const declarations = body.locals.map((ty, local) => `_${local}: ${printTy(tcx, ty)}`);
  const parameters = declarations.slice(1, body.argumentCount + 1).join(', ');
  const lines = [`fn ${title}(${parameters}) -> ${printTy(tcx, body.locals[0])} {`];
  for (const declaration of declarations.slice(body.argumentCount + 1)) lines.push(`  let ${declaration};`);
  body.blocks.forEach(({ statements, terminator, isCleanup }, block) => {
    lines.push(`  bb${block}${isCleanup ? ' (cleanup)' : ''}:`);
    for (const statement of statements) lines.push(`    ${printStatement(tcx, statement)}`);
    lines.push(`    ${printTerminator(tcx, terminator)}`);
  });
  const promoted = body.promoted.map((inner, index) => printBody(tcx, inner, `${title}::promoted[${index}]`));
  return [...lines, '}', ...promoted].join('\n');
}

export function printPlace(place: Place): string {
  return place.projection.reduce(printProjection, `_${place.local}`);
}

function printProjection(base: string, projection: Projection): string {
  switch (projection.kind) {
    case 'deref':
      return `(*${base})`;
    case 'field':
      return `${base}.${projection.index}`;
    case 'downcast':
      return `(${base} as #${projection.variant})`;
    case 'index':
      return `${base}[_${projection.local}]`;
    case 'constantIndex':
      return `${base}[${projection.fromEnd ? '-' : ''}${projection.offset}]`;
    case 'subslice':
      return `${base}[${projection.from}..${projection.fromEnd ? '-' : ''}${projection.to}]`;
  }
}

function printStatement(tcx: TyCtxt, statement: BuiltStatement): string {
  switch (statement.kind) {
    case 'assign':
      return `${printPlace(statement.place)} = ${printRvalue(tcx, statement.rvalue)}`;
    case 'storageDead':
      return `storageDead(_${statement.local})`;
    case 'fakeRead':
      return `fakeRead(${statement.cause}, ${printPlace(statement.place)})`;
    case 'ascribe':
      return `ascribe(${printPlace(statement.place)})`;
  }
}

function printRvalue(tcx: TyCtxt, rvalue: Rvalue): string {
  switch (rvalue.kind) {
    case 'use':
      return printOperands(tcx, [rvalue.operand]);
    case 'repeat':
      return `[${printOperands(tcx, [rvalue.operand])}; ${printTy(tcx, rvalue.count)}]`;
    case 'ref':
      return `&${rvalue.borrow === 'shared' ? '' : `${rvalue.borrow} `}${printPlace(rvalue.place)}`;
    case 'rawPointer':
      return `&raw ${rvalue.mutable ? 'mut' : 'const'} ${printPlace(rvalue.place)}`;
    case 'length':
    case 'discriminant':
      return `${rvalue.kind}(${printPlace(rvalue.place)})`;
    case 'cast':
      return `${printOperands(tcx, [rvalue.operand])} as ${printTy(tcx, rvalue.ty)} (${rvalue.cast})`;
    case 'binary':
      return `${rvalue.op}(${printOperands(tcx, [rvalue.left, rvalue.right])})`;
    case 'unary':
      return `${rvalue.op}(${printOperands(tcx, [rvalue.operand])})`;
    case 'offsetOf':
      return `offsetOf(${printTy(tcx, rvalue.ty)}, ${rvalue.fields.join('.')})`;
    case 'aggregate': {
      const { aggregate } = rvalue;
      const operands = printOperands(tcx, rvalue.operands);
      if (aggregate.kind === 'tuple') return `(${operands})`;
      if (aggregate.kind === 'array') return `[${operands}]`;
      return `${printTy(tcx, aggregate.ty)}${aggregate.kind === 'adt' ? `#${aggregate.variant}` : ''} { ${operands} }`;
    }
  }
}

function printTerminator(tcx: TyCtxt, terminator: Terminator): string {
  switch (terminator.kind) {
    case 'goto':
      return `goto bb${terminator.target}${terminator.imaginary === null ? '' : `, imaginary bb${terminator.imaginary}`}`;
    case 'switch':
      return `switch ${printOperands(tcx, [terminator.operand])} ${printCases(terminator.values, terminator)}`;
    case 'switchVariant':
      return `switchVariant ${printPlace(terminator.place)} ${printCases(terminator.variants, terminator)}`;
    case 'call': {
      const call = `${printOperands(tcx, [terminator.callee])}(${printOperands(tcx, terminator.args)})`;
      return `${printPlace(terminator.destination)} = ${call}${printEdges(terminator)}`;
    }
    case 'drop':
      return `drop(${printPlace(terminator.place)})${printEdges(terminator)}`;
    case 'checked': {
      const operands = printOperands(tcx, [terminator.left, terminator.right]);
      return `${printPlace(terminator.destination)} = checked ${terminator.op}(${operands})${printEdges(terminator)}`;
    }
    case 'boundsCheck':
      return `boundsCheck(${printOperands(tcx, [terminator.index, terminator.length])})${printEdges(terminator)}`;
    case 'return':
    case 'resume':
    case 'unreachable':
      return terminator.kind;
  }
}

function printCases(cases: readonly (bigint | number)[], edges: { targets: readonly number[]; otherwise: number }) {
  return `[${cases.map((value, index) => `${value}: bb${edges.targets[index]}, `).join('')}_: bb${edges.otherwise}]`;
}

function printEdges({ target, unwind }: { target: number | null; unwind: Unwind }): string {
  return `${target === null ? '' : ` -> bb${target}`}${unwind === null ? '' : `, unwind bb${unwind}`}`;
}

function printOperands(tcx: TyCtxt, operands: readonly Operand[]): string {
  const print = (operand: Operand) =>
    operand.kind === 'const' ? printConstant(tcx, operand) : `${operand.kind} ${printPlace(operand.place)}`;
  return operands.map(print).join(', ');
}

function printConstant(tcx: TyCtxt, { ty, value }: ConstOperand): string {
  switch (value.kind) {
    case 'scalar':
      return `${value.bits}_${printTy(tcx, ty)}`;
    case 'zeroSized':
      return ty.kind === 'fnDef' ? printDefPath(tcx, ty.def, ty.args) : printTy(tcx, ty);
    case 'str':
      return JSON.stringify(value.text);
    case 'bytes':
      return `b${JSON.stringify(Array.from(value.bytes, (byte) => String.fromCharCode(byte)).join(''))}`;
    case 'item':
      return `const ${printDefPath(tcx, value.def, value.args)}`;
    case 'promoted':
      return `promoted[${value.index}]`;
    case 'typeLevel':
      return `const ${printTy(tcx, value.const)}`;
    case 'staticAddress':
      return `&${printDefPath(tcx, value.def)}`;
  }
}
