/** The places that a path can be written in, and what each of them takes. */
import { describeMeaning, type DefKind } from '@whittle/expand/internal';
import type { Lowering } from '../lower/context.js';
import type { Res } from '../schema/types.js';

export type PathSource = 'type' | 'trait' | 'expr' | 'pattern' | 'tupleStruct' | 'struct' | 'traitType' | 'traitValue';

interface SourceRules {
  readonly namespace: 'type' | 'value';
  readonly expected: string;
  /** The codes for a name that means something else, and for one that means nothing. */
  readonly wrongCode: string;
  readonly missingCode: string;
  readonly defKinds: readonly DefKind[];
  readonly others: readonly Res['kind'][];
}

export const PATH_SOURCES: Readonly<Record<PathSource, SourceRules>> = {
  type: {
    namespace: 'type',
    expected: 'type',
    wrongCode: 'E0573',
    missingCode: 'E0425',
    defKinds: ['struct', 'typeParam', 'enum', 'union', 'trait', 'traitAlias', 'typeAlias', 'assocType', 'foreignType'],
    others: ['primitive', 'selfParam', 'selfAlias'],
  },
  trait: {
    namespace: 'type',
    expected: 'trait',
    wrongCode: 'E0404',
    missingCode: 'E0405',
    defKinds: ['trait', 'traitAlias'],
    others: [],
  },
  expr: {
    namespace: 'value',
    expected: 'value',
    wrongCode: 'E0423',
    missingCode: 'E0425',
    defKinds: ['fn', 'ctor', 'const', 'static', 'assocFn', 'assocConst', 'constParam'],
    others: ['local', 'selfCtor'],
  },
  pattern: {
    namespace: 'value',
    expected: 'unit struct, unit variant or constant',
    wrongCode: 'E0532',
    missingCode: 'E0531',
    defKinds: ['ctor', 'const', 'assocConst'],
    others: ['selfCtor'],
  },
  tupleStruct: {
    namespace: 'value',
    expected: 'tuple struct or tuple variant',
    wrongCode: 'E0532',
    missingCode: 'E0531',
    defKinds: ['ctor'],
    others: ['selfCtor'],
  },
  struct: {
    namespace: 'type',
    expected: 'struct, variant or union type',
    wrongCode: 'E0574',
    missingCode: 'E0422',
    defKinds: ['struct', 'union', 'variant', 'typeAlias', 'assocType'],
    others: ['selfParam', 'selfAlias'],
  },
  traitType: {
    namespace: 'type',
    expected: 'associated type',
    wrongCode: 'E0575',
    missingCode: 'E0576',
    defKinds: ['assocType'],
    others: [],
  },
  traitValue: {
    namespace: 'value',
    expected: 'method or associated constant',
    wrongCode: 'E0575',
    missingCode: 'E0576',
    defKinds: ['assocFn', 'assocConst'],
    others: [],
  },
};

export function fitsSource(cx: Lowering, source: PathSource, res: Res): boolean {
  const rules = PATH_SOURCES[source];
  if (res.kind !== 'def') return res.kind === 'error' || rules.others.includes(res.kind);
  if (!rules.defKinds.includes(res.defKind)) return false;
  if (res.defKind !== 'ctor' || source === 'expr') return true;
  return cx.definitions.get(res.def).shape === (source === 'pattern' ? 'unit' : 'tuple');
}

export function describeRes(cx: Lowering, res: Res): string {
  switch (res.kind) {
    case 'local':
      return 'local variable';
    case 'selfParam':
      return 'self parameter type';
    case 'selfAlias':
      return 'self type';
    case 'selfCtor':
      return 'self constructor';
    default:
      return describeMeaning(cx.resolver, res);
  }
}
