/** Macros by example: checking a definition, and applying it to a call. */
import { endOf, type Edition, type ExpansionId, type Span } from '@whittle/diagnostics/internal';
import { describeToken, editionOf, firstTokenSpan, readTrees, startOfTrees } from '@whittle/parser/internal';
import type { Cursor, Group, MacroCall, MacroDefinitionItem, ParseSession, Reader } from '@whittle/parser/internal';
import type { CrateId } from '@whittle/wire/internal';
import { withoutDocComments } from './doc-comments.js';
import { checkFollowSets } from './follow-sets.js';
import { matchRule } from './match.js';
import { compileMatcher, type State } from './matcher.js';
import { readPieces, type Definition } from './syntax.js';
import { compileTemplate, transcribe, type Template, type Transcription } from './transcribe.js';

/** Plain data (objects, arrays, strings, numbers, null and spans), so that a library can store it. */
export interface CompiledMacro {
  readonly name: string;
  readonly edition: Edition;
  readonly span: Span;
  /** Null if the definition has errors. */
  readonly rules: readonly Rule[] | null;
}

interface Rule {
  readonly states: readonly State[];
  readonly template: readonly Template[];
}

/** Checks a definition in `crate`. One with errors still gives a macro, whose calls fail without further errors. */
export function compileMacro(session: ParseSession, item: MacroDefinitionItem, crate: CrateId): CompiledMacro {
  const { diagnostics } = session;
  const errorsBefore = diagnostics.errorCount;
  const rules = readTrees(session, item.body.trees, item.body.span, (input) => {
    const rules: Rule[] = [];
    do rules.push(readRule(input, { session, crate }, item));
    while (!input.is('end') && input.expect(item.syntax === 'macro' ? ',' : ';') && !input.is('end'));
    return rules;
  });
  const { name, span } = item.name;
  return {
    name,
    edition: editionOf(session, item.span),
    span,
    rules: diagnostics.errorCount > errorsBefore ? null : rules,
  };
}

/** The tokens that `call` expands to, marked with `expansion`; null after an error, which is reported. */
export function applyMacro(
  session: ParseSession,
  macro: CompiledMacro,
  call: MacroCall,
  expansion: ExpansionId,
): Transcription | null {
  const start = withoutDocComments(startOfTrees(session, call.args.trees, call.span, true));
  let furthest: { readonly at: Cursor; readonly progress: number } | null = null;
  for (const { states, template } of macro.rules ?? []) {
    const outcome = matchRule(states, macro.name, start);
    if (outcome.kind === 'matched') return transcribe(session.diagnostics, template, outcome.bindings, expansion);
    if (outcome.kind === 'failed') return null;
    if (!furthest || outcome.progress > furthest.progress) furthest = outcome;
  }
  if (furthest) reportMismatch(session, macro, call, furthest.at);
  return null;
}

function readRule(input: Reader, definition: Definition, item: MacroDefinitionItem): Rule {
  if (input.is('end')) input.fail(item.span, 'macros must contain at least one rule');
  const left = readSide(input, 'invalid macro matcher; matchers must be contained in balanced delimiters');
  input.expect('=>');
  const right = readSide(input, 'macro rhs must be delimited');
  const pieces = readPieces(definition, left.trees, 'matcher');
  const matcher = compileMatcher(definition.session, pieces);
  checkFollowSets(definition.session, pieces);
  return { states: matcher.states, template: compileTemplate(readPieces(definition, right.trees, 'body'), matcher) };
}

function readSide(input: Reader, complaint: string): Group {
  const { group, span, inside } = input.bump();
  if (group?.captured === 'block') return inside.group ?? group;
  return group ?? input.fail(span, complaint);
}

function reportMismatch({ diagnostics }: ParseSession, macro: CompiledMacro, call: MacroCall, at: Cursor): void {
  const hasEnded = at.kind === 'end' && at.list.parent === null;
  const report = hasEnded
    ? diagnostics.error(null, at.index === 0 ? call.span : endOf(at.previousSpan), 'unexpected end of macro invocation')
    : diagnostics.error(null, firstTokenSpan(at), `no rules expected ${describeToken(at)}`);
  report.primary(hasEnded ? 'missing tokens in macro arguments' : 'no rules expected this token in macro call');
  if (diagnostics.sourceMap.isLocal(macro.span)) report.label(macro.span, 'when calling this macro');
}
