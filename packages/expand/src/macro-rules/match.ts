/**
 * Runs a matcher over the arguments of a call. All the states that the input could be in advance together, one token
 * at a time, so there is no backtracking. A fragment is parsed only when it is the one way forward.
 */
import { listOf } from '@whittle/diagnostics/internal';
import {
  capturedKindOf,
  endOfFragment,
  firstTokenSpan,
  startsFragment,
  type Cursor,
  type TokenTree,
} from '@whittle/parser/internal';
import { withoutDocComments } from './doc-comments.js';
import type { CaptureState, EnterState, State } from './matcher.js';

/** What a variable stands for: one tree, or one binding for each round of the repetition around it. */
export type Binding = TokenTree | Binding[];

export type MatchOutcome =
  | { readonly kind: 'matched'; readonly bindings: readonly Binding[] }
  /** `progress` counts the steps that did match. */
  | { readonly kind: 'mismatched'; readonly at: Cursor; readonly progress: number }
  /** No other rule may be tried; the error is reported. */
  | { readonly kind: 'failed' };

/** What a thread has passed, latest first. Threads share their common past, so forking one is free. */
interface History {
  readonly previous: History | null;
  readonly state: CaptureState | EnterState;
  readonly value: Binding | null;
}

interface Thread {
  readonly state: number;
  readonly history: History | null;
}

const FAILED: MatchOutcome = { kind: 'failed' };

export function matchRule(states: readonly State[], name: string, start: Cursor): MatchOutcome {
  const enclosing: Cursor[] = [];
  let threads: Thread[] = [{ state: 0, history: null }];
  let at = start;
  for (let progress = 0; ; progress++) {
    const advanced: Thread[] = [];
    const capturing: Thread[] = [];
    for (const thread of threads) step(states, thread.state, thread.history, at, advanced, capturing);
    if (advanced.length + capturing.length === 0) return { kind: 'mismatched', at, progress };
    const isDone = at.kind === 'end' && enclosing.length === 0;
    if (
      advanced.length + capturing.length > 1 &&
      (capturing.length > 0 || isDone || advanced.length > states.length ** 2)
    ) {
      return reportAmbiguity(
        name,
        at,
        capturing.map((thread) => states[thread.state] as CaptureState),
        advanced.length,
      );
    }
    if (isDone && advanced.length === 1) return { kind: 'matched', bindings: replay(advanced[0].history) };
    threads = advanced;
    if (capturing.length === 1) {
      const [{ state, history }] = capturing;
      const capture = states[state] as CaptureState;
      const end = capture.specifier === 'rest' ? at.end : endOfFragment(capture.specifier, at);
      if (!end) return FAILED;
      threads.push({
        state: state + 1,
        history: { previous: history, state: capture, value: bindingOf(capture, at, end) },
      });
      at = end;
    } else if (at.group) {
      enclosing.push(at);
      at = withoutDocComments(at.inside);
    } else at = (at.kind === 'end' ? (enclosing.pop() ?? at) : at).next;
  }
}

/** Follows every path from a state that consumes nothing, and sorts those that can take the token at `at`. */
function step(
  states: readonly State[],
  index: number,
  history: History | null,
  at: Cursor,
  advanced: Thread[],
  capturing: Thread[],
): void {
  const state = states[index];
  switch (state.kind) {
    case 'token':
      if (at.text === state.token.text && at.treeKind === state.token.kind)
        advanced.push({ state: index + 1, history });
      return;
    case 'open':
    case 'close':
      if (at.kind === (state.kind === 'open' ? state.delimiter : 'end')) advanced.push({ state: index + 1, history });
      return;
    case 'capture':
      if (state.specifier === 'rest' && at.kind === 'end') {
        step(states, index + 1, { previous: history, state, value: [] }, at, advanced, capturing);
      } else if (state.specifier === 'rest' || startsFragment(state.specifier, at))
        capturing.push({ state: index, history });
      return;
    case 'enter': {
      const entered = { previous: history, state, value: null };
      if (state.exit !== null) step(states, state.exit, entered, at, advanced, capturing);
      return step(states, index + 1, entered, at, advanced, capturing);
    }
    case 'leave':
      step(states, state.exit, history, at, advanced, capturing);
      return step(states, index + 1, history, at, advanced, capturing);
    case 'jump':
      return step(states, state.target, history, at, advanced, capturing);
  }
}

function bindingOf({ specifier }: CaptureState, start: Cursor, end: Cursor): Binding {
  const trees = start.treesUpTo(end);
  if (specifier === 'rest') return trees;
  const captured = capturedKindOf(specifier);
  const first = trees.at(0);
  if (first && (!captured || (trees.length === 1 && first.kind === 'group' && first.captured === captured)))
    return first;
  return { kind: 'group', delimiter: 'invisible', captured, trees, span: start.span };
}

function replay(last: History | null): readonly Binding[] {
  const events: History[] = [];
  for (let event = last; event; event = event.previous) events.push(event);
  const bindings: Binding[] = [];
  for (const { state, value } of events.reverse()) {
    if (state.kind === 'capture') bind(bindings, state.slot, state.depth, value ?? []);
    else for (let slot = state.firstSlot; slot < state.endSlot; slot++) bind(bindings, slot, state.depth, []);
  }
  return bindings;
}

/** Adds `value` to the round of each enclosing repetition that is under way. */
function bind(bindings: Binding[], slot: number, depth: number, value: Binding): void {
  if (depth === 0) {
    bindings[slot] = value;
    return;
  }
  let rounds = bindings[slot] as Binding[];
  for (let level = 1; level < depth; level++) rounds = rounds[rounds.length - 1] as Binding[];
  rounds.push(value);
}

function reportAmbiguity(name: string, at: Cursor, captures: readonly CaptureState[], others: number): MatchOutcome {
  const options = captures.map((capture) => `\`$${capture.name}\``);
  if (others > 0) options.push('a token');
  const message =
    captures.length === 0
      ? 'ambiguity: multiple successful parses'
      : `local ambiguity when calling macro \`${name}\`: this could be ${listOf(options, 'or')}`;
  at.list.state.session.diagnostics.error(null, firstTokenSpan(at), message);
  return FAILED;
}
