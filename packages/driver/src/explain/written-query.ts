/** Reads a query that is Rust text, by compiling it as a module of the crate, where the crate's names are in scope. */
import { decodeText, FatalError, NO_SPAN, quotedListOf } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { familyCall, normalizeErasingRegions } from '@whittle/solver/internal';
import {
  assocItemsNamed,
  eraseBoundRegions,
  eraseRegions,
  instantiatePredicate,
  referencesError,
} from '@whittle/ty/internal';
import type { TraitRef, TyCtxt } from '@whittle/ty/internal';
import type { Host } from '../host.js';
import { useOf } from './places.js';
import { questionAbout, type Question } from './question.js';

export const QUERY_FILE = '<query>';

/** One way to understand a query. */
export interface Reading {
  /** A function named `query`. The user's text has lines of its own, so that messages quote nothing else. */
  readonly source: string;
  question(tcx: TyCtxt): Question | null;
}

/** The likeliest first. */
export function readingsOf(query: string): Reading[] {
  const item = /^<(.+) as (.+)>::(\w+)$/s.exec(query);
  if (item) return [boundReading(splitQualifiedPath(query.slice(1, query.lastIndexOf('>::'))), item[3])];
  const call = /^([\w:]+)\((.*)\)$/s.exec(query);
  if (call) return [familyReading(call[1], call[2]), expressionReading(query)];
  return /[^:]:[^:]/.test(query) ? [boundReading(query, null), expressionReading(query)] : [expressionReading(query)];
}

export function hostWithQuery(host: Host, root: string, { source }: Reading): Host {
  const encode = (text: string) => new TextEncoder().encode(text);
  return {
    readFile(path) {
      if (path.endsWith(QUERY_FILE)) return encode(`#![allow(warnings)] use super::*; ${source}`);
      const bytes = host.readFile(path);
      const decoded = path === root && bytes ? decodeText(bytes) : null;
      return decoded?.kind === 'text' ? encode(`${decoded.text}\n#[path = "${QUERY_FILE}"] mod ${MODULE};`) : bytes;
    },
    readLibrary: (name) => host.readLibrary(name),
    environmentVariable: (name) => host.environmentVariable?.(name) ?? null,
  };
}

const MODULE = '__whittle_query';

/** Turns `Type as Trait` into `Type: Trait`; either side may hold qualified paths of its own. */
function splitQualifiedPath(text: string): string {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/->|[<>]| as /g)) {
    if (token === '<' || token === '>') depth += token === '<' ? 1 : -1;
    else if (token === ' as ' && depth === 0) return `${text.slice(0, index)}: ${text.slice(index + token.length)}`;
  }
  return text;
}

function boundReading(bound: string, itemName: string | null): Reading {
  return {
    source: `fn query() where\n${bound}\n{}`,
    question(tcx) {
      const node = queryFunction(tcx);
      const predicate = node && tcx.predicatesOf(node.def).own.find((own) => own.predicate.kind === 'trait')?.predicate;
      if (predicate?.kind !== 'trait') return null;
      const { traitRef } = eraseRegions(
        tcx,
        instantiatePredicate(tcx, predicate, () => tcx.regions.erased),
      );
      return itemName
        ? questionAboutItem(tcx, traitRef, itemName)
        : questionAbout(tcx, tcx.emptyParamEnv, traitRef.def, traitRef.args);
    },
  };
}

function questionAboutItem(tcx: TyCtxt, { def: trait, args }: TraitRef, name: string): Question | null {
  const item = assocItemsNamed(tcx, trait, name).at(0);
  if (item) return questionAbout(tcx, tcx.emptyParamEnv, item.def, args);
  const names = tcx.assocItems(trait).flatMap((other) => (other.opaqueOfMethod ? [] : [other.name]));
  const error = tcx.diagnostics.error('E0576', NO_SPAN, `the trait \`${tcx.def(trait).name}\` has no item \`${name}\``);
  if (names.length > 0) error.help(`it has ${quotedListOf(names)}`);
  throw new FatalError();
}

function familyReading(name: string, types: string): Reading {
  return {
    source: `fn query(_: (\n${types}\n${types.trim() ? ',' : ''})) {\n${name}\n}`,
    question(tcx) {
      const node = queryFunction(tcx);
      const path = node && resultOf(node);
      const res = path?.kind === 'path' && path.path.kind === 'resolved' ? path.path.path.res : null;
      if (!node || res?.kind !== 'def' || tcx.def(res.def).members.length === 0) return null;
      const [inputs] = normalizeErasingRegions(
        tcx,
        tcx.emptyParamEnv,
        eraseBoundRegions(tcx, tcx.fnSig(node.def)).inputs,
      );
      if (inputs.kind !== 'tuple' || referencesError(inputs)) return null;
      if (inputs.elements.length + 1 !== tcx.genericsOf(res.def).params.length) return null;
      return questionAbout(tcx, tcx.emptyParamEnv, res.def, familyCall(tcx, res.def, inputs.elements).args);
    },
  };
}

function expressionReading(expression: string): Reading {
  return {
    source: `fn query() -> impl Sized {\n${expression}\n}`,
    question(tcx) {
      const node = queryFunction(tcx);
      const expr = node && resultOf(node);
      const use = node && expr && useOf(tcx, node.def, expr);
      return use && questionAbout(tcx, tcx.emptyParamEnv, use.def, use.args);
    },
  };
}

function queryFunction(tcx: TyCtxt): hir.FnItem | null {
  const isQuery = (node: hir.Node): node is hir.FnItem =>
    node.kind === 'fn' && tcx.def(tcx.parent(node.def)).name === MODULE;
  return tcx.crate.nodes.find(isQuery) ?? null;
}

function resultOf({ body }: hir.FnItem): hir.Expr | null {
  return body?.value.kind === 'block' ? body.value.block.tail : null;
}
