/** The bits of `Interned.flags`, which let folds and searches skip whole types. */

const TY_PARAM = 1 << 0;
const REGION_PARAM = 1 << 1;
const CONST_PARAM = 1 << 2;
const TY_INFER = 1 << 3;
const REGION_INFER = 1 << 4;
const CONST_INFER = 1 << 5;
const TY_PLACEHOLDER = 1 << 6;
const REGION_PLACEHOLDER = 1 << 7;
const CONST_PLACEHOLDER = 1 << 8;
const PROJECTION = 1 << 9;
const OPAQUE = 1 << 10;
const UNEVALUATED = 1 << 11;

export const Flags = {
  tyParam: TY_PARAM,
  /** An early-bound lifetime parameter. */
  regionParam: REGION_PARAM,
  constParam: CONST_PARAM,
  tyInfer: TY_INFER,
  regionInfer: REGION_INFER,
  constInfer: CONST_INFER,
  tyPlaceholder: TY_PLACEHOLDER,
  regionPlaceholder: REGION_PLACEHOLDER,
  constPlaceholder: CONST_PLACEHOLDER,
  projection: PROJECTION,
  opaque: OPAQUE,
  unevaluated: UNEVALUATED,
  /** Any region that is neither bound nor erased; `'static` counts. */
  freeRegion: 1 << 12,
  erasedRegion: 1 << 13,
  boundRegion: 1 << 14,
  lateParamRegion: 1 << 15,
  /** A bound type or constant. */
  boundVar: 1 << 16,
  closure: 1 << 17,
  error: 1 << 18,

  param: TY_PARAM | REGION_PARAM | CONST_PARAM,
  nonRegionParam: TY_PARAM | CONST_PARAM,
  infer: TY_INFER | REGION_INFER | CONST_INFER,
  nonRegionInfer: TY_INFER | CONST_INFER,
  placeholder: TY_PLACEHOLDER | REGION_PLACEHOLDER | CONST_PLACEHOLDER,
  /** Anything that normalization may replace. */
  alias: PROJECTION | OPAQUE | UNEVALUATED,
} as const;
