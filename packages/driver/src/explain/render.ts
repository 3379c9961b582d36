/** An explanation as text for a terminal. */
import { countOf } from '@whittle/diagnostics/internal';
import type { Candidate, ExplainedCase, Explanation, Located, Outcome, WalkStep } from './explanation.js';
import { printPlace } from './places.js';

export function renderExplanation({ cases }: Explanation): string {
  return `${cases.map((explained) => renderCase(explained).join('\n')).join('\n\n')}\n`;
}

const OUTCOMES: Readonly<Record<Outcome, string | null>> = {
  chosen: null,
  builtin: 'The compiler provides this impl.',
  dynamic: "The impl is found at run time, in the value's vtable.",
  generic:
    'The choice is made for each instance, and none is known: the program has errors, or never reaches this code.',
  undecided: 'No single one can be chosen.',
  unimplemented: 'Nothing applies.',
};

function renderCase({
  subject,
  instance,
  outcome,
  candidates,
  omittedCandidates,
  walk,
  associatedType,
}: ExplainedCase): string[] {
  const lines = [instance ? `${subject}, in ${instance}` : subject];
  const section = (title: string, body: readonly string[]) => body.length > 0 && lines.push('', title, ...body);
  const omitted =
    omittedCandidates > 0
      ? [`    ${candidates.length > 0 ? 'and' : 'only'} ${countOf(omittedCandidates, 'impl')} for other types`]
      : [];

  const name = walk.find((step) => step.definition)?.definition?.name ?? null;
  const winnerValues = name === null && walk.length > 0 ? renderSubstitutions(walk[0]) : '';
  section('candidates', [...candidates.flatMap((candidate) => renderCandidate(candidate, winnerValues)), ...omitted]);
  if (name)
    section(
      `lookup of \`${name}\``,
      walk.flatMap((step) => renderStep(step, name)),
    );
  if (associatedType) {
    const { typeChecking, trans } = associatedType;
    section('the type', [
      `    type checking sees ${typeChecking ?? 'an opaque type'}`,
      `    trans sees ${trans ?? 'an opaque type'}`,
    ]);
  }
  const conclusion = OUTCOMES[outcome];
  return conclusion ? [...lines, '', conclusion] : lines;
}

function renderCandidate(candidate: Candidate, winnerValues: string): string[] {
  if (candidate.verdict === 'chosen')
    return [renderHeader('*', candidate), `      chosen${winnerValues && `, with ${winnerValues}`}`];
  return [renderHeader(candidate.verdict === 'tied' ? '?' : '-', candidate), `      ${candidate.reason}`];
}

function renderStep(step: WalkStep, name: string): string[] {
  const { definition } = step;
  const found = definition
    ? `defines \`${name}\` (${definition.status}) at ${printPlace(definition.place)}`
    : `leaves \`${name}\` out`;
  const details = [renderSubstitutions(step), found].filter((text) => text !== '');
  return [renderHeader(definition ? '*' : '-', step), ...details.map((text) => `      ${text}`)];
}

function renderSubstitutions({ substitutions }: WalkStep): string {
  return substitutions.map(({ parameter, value }) => `${parameter} = ${value}`).join(', ');
}

function renderHeader(mark: string, { header, place }: Located): string {
  return `  ${mark} ${header}  (${printPlace(place)})`;
}
