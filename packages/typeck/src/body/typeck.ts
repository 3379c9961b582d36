/** Checks one body from its signature to its results. */
import { bug, type Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { defineQuery, eraseBoundRegions, printDefPath, typeckRootOf } from '@whittle/ty/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { inferCaptures } from './closure/captures.js';
import { FnCtxt } from './context.js';
import { reportUnmetObligations } from './errors/obligations.js';
import { checkRepeatElements } from './expr/aggregates.js';
import { checkDeferredCasts } from './expr/cast.js';
import { checkCoercible } from './expr/expr.js';
import { checkFnBody } from './expr/function.js';
import { requireSignedNegations } from './expr/operators.js';
import { registerSizedRequirements } from './infer/bounds.js';
import { applyFallback } from './infer/fallback.js';
import { opaquesDefinedBy } from './infer/opaque-types.js';
import { recognizeBuiltinOperators, writeBack } from './infer/writeback.js';
import type { TypeckResults } from './results.js';

/** The results for a local body. A closure or an inline constant gives those of the body around it. */
export function typeckOf(tcx: TyCtxt, def: DefId): TypeckResults {
  return typeckRoot(tcx, typeckRootOf(tcx, def));
}

/** The body of a local function, constant or static, if it has one. */
export function bodyOf(tcx: TyCtxt, def: DefId): hir.Body | null {
  const node = tcx.hirNode(def);
  return node && 'body' in node ? node.body : null;
}

const typeckRoot = defineQuery('typeck', inferBody, {
  describe: (tcx, def) => `type-checking \`${printDefPath(tcx, def)}\``,
  recover: (tcx, def) => {
    const fcx = new FnCtxt(tcx, def, requireBody(tcx, def), []);
    fcx.errorType();
    return writeBack(fcx);
  },
});

function inferBody(tcx: TyCtxt, def: DefId): TypeckResults {
  const body = requireBody(tcx, def);
  const node = tcx.hirNode(def);
  const fcx = new FnCtxt(tcx, def, body, opaquesDefinedBy(tcx, def));
  if (node?.kind === 'fn') {
    const { decl } = node.signature;
    const declared = eraseBoundRegions(tcx, tcx.fnSig(def));
    const inputs = declared.inputs.map((input, index) => fcx.normalize(decl.inputs[index].span, input));
    const { isUnsafe, abi, isVariadic } = declared;
    const sig = { inputs, output: fcx.normalize(decl.outputSpan, declared.output), isUnsafe, abi, isVariadic };
    checkFnBody(fcx, { def, decl, params: body.params, value: body.value, isClosure: false }, sig);
  } else {
    const span: Span = node && 'type' in node && node.type ? node.type.span : body.value.span;
    checkCoercible(fcx, body.value, fcx.normalize(span, tcx.typeOf(def)));
  }
  checkRepeatElements(fcx);
  applyFallback(fcx);
  checkDeferredCasts(fcx);
  requireSignedNegations(fcx);
  fcx.selectObligations();
  recognizeBuiltinOperators(fcx);
  inferCaptures(fcx);
  registerSizedRequirements(fcx);
  reportUnmetObligations(fcx, fcx.fulfillment.selectAllOrError());
  return writeBack(fcx);
}

function requireBody(tcx: TyCtxt, def: DefId): hir.Body {
  return bodyOf(tcx, def) ?? bug(`\`${def}\` has no body`);
}
