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
  const omitted = omittedCandidates > 0 ? [`    and ${countOf(omittedCandidates, 'impl')} for other types`] : [];
  section('candidates', [...candidates.flatMap(renderCandidate), ...omitted]);
  const name = walk.find((step) => step.definition)?.definition?.name ?? null;
  if (name || walk.some((step) => step.substitutions.length > 0)) {
    section(
      name ? `lookup of \`${name}\`` : 'ancestors',
      walk.flatMap((step) => renderStep(step, name)),
    );
  }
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

function renderCandidate(candidate: Candidate): string[] {
  const mark = candidate.verdict === 'chosen' ? '*' : candidate.verdict === 'tied' ? '?' : '-';
  return [renderHeader(mark, candidate), `      ${candidate.reason}`];
}

function renderStep(step: WalkStep, name: string | null): string[] {
  const { substitutions, definition } = step;
  const values = substitutions.map(({ parameter, value }) => `${parameter} = ${value}`).join(', ');
  const found = definition
    ? `defines \`${name}\` (${definition.status}) at ${printPlace(definition.place)}`
    : name && `leaves \`${name}\` out`;
  return [
    renderHeader(definition ? '*' : '-', step),
    ...[values, found].flatMap((text) => (text ? [`      ${text}`] : [])),
  ];
}

function renderHeader(mark: string, { header, place }: Located): string {
  return `  ${mark} ${header}  (${printPlace(place)})`;
}
