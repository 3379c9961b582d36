/** Lowers the parameter and return types of functions, function pointers and `Fn(..)` bounds. */
import { endOf } from '@whittle/diagnostics/internal';
import { mapList, type ast } from '@whittle/parser/internal';
import { requireFeature } from '../../checks/gates.js';
import { outputElision, reportUndetermined } from '../../resolve/elision.js';
import type { GenericParam, Type } from '../../schema/types.js';
import type { Lowering } from '../context.js';
import { declareBinder } from './generics.js';
import { withElision, withoutImplTrait, type TypePosition } from './position.js';
import { lowerReturnType, lowerType } from './types.js';

export interface SignaturePositions {
  /** Gains a parameter for each lifetime that the inputs elide. */
  readonly binder: GenericParam[];
  readonly inputs: TypePosition;
  /** Called once the inputs are lowered. */
  readonly output: () => TypePosition;
  readonly hasSelf: boolean;
}

export function lowerInputsAndOutput(
  cx: Lowering,
  writtenInputs: readonly ast.Type[],
  writtenOutput: ast.Type | null,
  positions: SignaturePositions,
): { inputs: readonly Type[]; output: Type | null } {
  const fresh = { kind: 'fresh', owner: cx.owner, params: positions.binder, isImplHeader: false } as const;
  const inputPosition = withElision(positions.inputs, fresh);
  const inputs = mapList(writtenInputs, (input) => lowerType(cx, input, inputPosition));
  if (!writtenOutput) return { inputs, output: null };
  const elision = outputElision(cx, inputs, positions.hasSelf);
  const output = lowerReturnType(cx, writtenOutput, withElision(positions.output(), elision));
  if (elision.kind === 'undetermined') reportUndetermined(cx, elision.missing, inputs);
  return { inputs, output };
}

export function lowerFnPointer(cx: Lowering, type: ast.FnPointerType, position: TypePosition): Type {
  const { span, isUnsafe } = type;
  const written = cx.syntax.active(type.params).map((param) => param.type);
  const named = written.filter((input) => input.kind !== 'variadic');
  return cx.scopes.nested(() => {
    const binder = declareBinder(cx, type.binder);
    const { inputs, output } = lowerInputsAndOutput(cx, named, type.output, {
      binder,
      inputs: withoutImplTrait(position, '`fn` pointer parameters'),
      output: () => withoutImplTrait(position, '`fn` pointer return types'),
      hasSelf: false,
    });
    const outputSpan = output?.span ?? endOf(span);
    const decl = { inputs, output, outputSpan, isVariadic: named.length < written.length, selfKind: 'none' } as const;
    return { kind: 'fnPointer', binder, isUnsafe, abi: lowerAbi(cx, type.abi), decl, span };
  });
}

export function lowerAbi(cx: Lowering, abi: ast.Abi | null): string {
  if (!abi) return 'Rust';
  const name = abi.name ?? 'C';
  const plain = name.replace(/-unwind$/, '');
  if (name === 'rust-call')
    requireFeature(cx, 'unboxed_closures', abi.span, 'the extern "rust-call" ABI is an implementation detail');
  else if (UNSTABLE_ABIS.includes(plain))
    cx.diagnostics.error('E0658', abi.span, `the extern "${name}" ABI is experimental`);
  else if (name !== 'Rust' && !STABLE_ABIS.includes(plain)) {
    cx.diagnostics.error('E0703', abi.span, `invalid ABI: found \`${name}\``).primary('invalid ABI');
    return 'Rust';
  }
  return name;
}

const STABLE_ABIS = ['C', 'system', 'cdecl', 'stdcall', 'fastcall', 'thiscall', 'aapcs', 'win64', 'sysv64', 'efiapi'];
const UNSTABLE_ABIS = [
  'rust-cold',
  'unadjusted',
  'vectorcall',
  'ptx-kernel',
  'x86-interrupt',
  'msp430-interrupt',
  'custom',
];
