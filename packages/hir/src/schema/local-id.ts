import { branded, natural } from '@whittle/wire/internal';

/** Names an expression, a pattern or a block. Ids are dense within the outermost body; closures share that body's. */
export type LocalId = number & { readonly __brand: 'LocalId' };
export const localId = branded<LocalId>(natural);
