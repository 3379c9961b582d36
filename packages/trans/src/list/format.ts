/** The versioned format of instance lists. */
import { defineFormat } from '@whittle/wire/internal';
import { InstanceList, type Term } from './schema.js';

export const instanceListFormat = defineFormat({ name: 'whittle-instances', schema: InstanceList, findDanglingId });

function findDanglingId({ start, terms, instances, resolutions }: InstanceList): string | null {
  const beyond = (what: string, indices: readonly number[], count: number) =>
    indices.filter((index) => index >= count).map((index) => `${what} ${index}`);
  const dangling = [
    ...beyond('instance', [start], instances.length),
    ...terms.flatMap((term, index) => beyond('term', partsOf(term), index)),
    ...instances.flatMap(({ args, calls }) => [
      ...beyond('term', args, terms.length),
      ...beyond(
        'resolution',
        calls.map((call) => call.resolution),
        resolutions.length,
      ),
    ]),
    ...resolutions.flatMap(({ callee, instance, dispatch }) => [
      ...beyond('term', [callee, ...(dispatch?.selectedArgs ?? [])], terms.length),
      ...beyond('instance', [instance], instances.length),
    ]),
  ];
  return dangling[0] ?? null;
}

function partsOf(term: Term): readonly number[] {
  switch (term.kind) {
    case 'adt':
    case 'fnDef':
    case 'closure':
      return term.args;
    case 'array':
      return [term.element, term.length];
    case 'slice':
      return [term.element];
    case 'tuple':
      return term.elements;
    case 'rawPtr':
      return [term.pointee];
    case 'ref':
      return [term.region, term.pointee];
    case 'fnPtr':
      return [...term.inputs, term.output];
    case 'dynamic':
      return [
        term.region,
        ...(term.principal?.args ?? []),
        ...term.projections.flatMap(({ bound, term: value }) => [...bound.args, value]),
      ];
    case 'constant':
      return [term.ty];
    case 'primitive':
    case 'foreign':
    case 'erasedRegion':
    case 'boundRegion':
      return [];
  }
}
