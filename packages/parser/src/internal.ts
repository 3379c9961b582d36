export type * from './ast/index.js';
export type * as ast from './ast/index.js';
export { Group } from './ast/tokens.js';
export * from './captures.js';
export { cursorAt, startOfTrees, type Cursor } from './engine/cursor.js';
export { describe as describeToken, firstTokenSpan, type Reader } from './engine/reader.js';
export * from './entry.js';
export * from './file-head.js';
export { CrateAst, crateAstFormat, fileAstFormat } from './format.js';
export { makeAttribute, readAttributeContent } from './grammar/attributes.js';
export { readExpr } from './grammar/expressions/operators.js';
export { readIndices } from './grammar/expressions/postfix.js';
export { isWordToken } from './grammar/first-sets.js';
export { readName, usedLiteral } from './grammar/terminals.js';
export { readType } from './grammar/types.js';
export * from './lists.js';
export * from './meta.js';
export { printExpr } from './print/expressions.js';
export * from './print/items.js';
export * from './print/tokens.js';
export * from './scanner/token-trees.js';
export * from './session.js';
export * from './tokens/dollar-crate.js';
export * from './tokens/escapes.js';
export * from './tokens/keywords.js';
export * from './tokens/literals.js';
export {
  validateBound,
  validateGenericArgs,
  validateGenerics,
  validatePattern,
  validateType,
} from './validate/contents.js';
export * from './validate/items.js';
export * from './visit.js';
export * from './walker.js';
