/** Reports an access that a live loan forbids. */
import type { DiagnosticBuilder } from '@whittle/diagnostics/internal';
import { captureSiteOf, type Access } from '../accesses.js';
import type { BodyContext } from '../context.js';
import { endsStorage, type Conflict } from '../loans/conflicts.js';
import { reportDangling } from './dangling.js';
import { addExplanation, explain, type Analysis } from './explanation.js';
import { addFault } from './fault.js';
import { quotePlace } from './places.js';

interface Wording {
  readonly code: string;
  readonly message: string;
  readonly onAccess: string;
  readonly onBorrow: string;
  readonly which?: string;
}

export function reportConflict(analysis: Analysis, conflict: Conflict): void {
  const { checker } = analysis;
  const { cx } = checker;
  const {
    access,
    loan: { borrow },
  } = conflict;
  if (endsStorage(access)) return reportDangling(analysis, conflict);
  const [accessed, borrowed] = [quotePlace(cx, access.place), quotePlace(cx, borrow.place)];
  if (borrow.kind === 'fake') {
    const isIndex =
      borrow.node.kind === 'assign' && cx.accesses.of(borrow.node.place.local).some(({ kind }) => kind === 'fakeRead');
    const section = isIndex ? 'indexing expression' : 'match guard';
    const action = access.kind === 'write' || access.kind === 'replace' ? 'assign' : 'mutably borrow';
    return addFault(cx, 'E0510', access.span, `cannot ${action} ${accessed} in ${section}`, (error) => {
      error.primary(`cannot ${action}`).label(borrow.span, `value is immutable in ${section}`);
    });
  }
  const { code, message, onAccess, onBorrow, which } = wordingOf(access, borrow, accessed, borrowed);
  const explanation = explain(analysis, conflict);
  addFault(cx, code, access.span, message, (error) => {
    if (access.span === borrow.span)
      error.primary(`${borrowed} was borrowed here in the previous iteration of the loop`);
    else error.primary(onAccess).label(borrow.span, onBorrow);
    labelCapture(error, borrow, `${which ?? ''}borrow occurs due to use of ${borrowed} in closure`);
    labelCapture(
      error,
      access,
      `${access.kind === 'move' ? 'move' : 'this'} occurs due to use of ${accessed} in closure`,
    );
    addExplanation(checker, error, explanation, borrowed, which);
    if (code === 'E0499' && isIndexing(cx, access) && isIndexing(cx, borrow))
      error.help('`split_at_mut` or `swap` can reach two elements at once');
  });
}

function isIndexing({ accesses }: BodyContext, { place, node }: Access): boolean {
  const use = node.kind === 'assign' ? accesses.of(node.place.local).at(-1)?.node : null;
  return (
    place.projection.some(({ kind }) => kind === 'index') || (use?.kind === 'call' && use.source?.syntax === 'index')
  );
}

function labelCapture(error: DiagnosticBuilder, access: Access, label: string): void {
  const site = captureSiteOf(access);
  if (site) error.label(site.pathSpan, label);
}

function wordingOf(access: Access, borrow: Access, accessed: string, borrowed: string): Wording {
  const onBorrow = `${borrowed} is borrowed here`;
  switch (access.kind) {
    case 'move':
      return {
        code: 'E0505',
        message: `cannot move out of ${accessed} because it is borrowed`,
        onAccess: `move out of ${accessed} occurs here`,
        onBorrow,
      };
    case 'write':
    case 'replace': {
      const onAccess = `${accessed} is assigned to here but it was already borrowed`;
      return { code: 'E0506', message: `cannot assign to ${accessed} because it is borrowed`, onAccess, onBorrow };
    }
    case 'copy':
    case 'discriminant':
    case 'length':
      return {
        code: 'E0503',
        message: `cannot use ${accessed} because it was mutably borrowed`,
        onAccess: `use of borrowed ${borrowed}`,
        onBorrow,
      };
    default:
      return wordingOfBorrows(
        strengthOf(access),
        strengthOf(borrow),
        accessed,
        accessed === borrowed ? 'it' : borrowed,
      );
  }
}

type Strength = 'immutable' | 'mutable' | 'unique';

function strengthOf({ kind }: Access): Strength {
  return kind === 'shared' ? 'immutable' : kind === 'closureCapture' ? 'unique' : 'mutable';
}

function wordingOfBorrows(second: Strength, first: Strength, accessed: string, borrowed: string): Wording {
  const occurs = (strength: Strength, ordinal: string) =>
    strength === 'unique' ? `${ordinal}closure is constructed here` : `${ordinal}${strength} borrow occurs here`;
  const ordinals = first === second ? ['first ', 'second '] : ['', ''];
  const labels = { onBorrow: occurs(first, ordinals[0]), onAccess: occurs(second, ordinals[1]), which: 'first ' };
  if (first === 'unique' && second === 'unique') {
    return { code: 'E0524', message: `two closures require unique access to ${accessed} at the same time`, ...labels };
  }
  if (second === 'unique') {
    return {
      code: 'E0500',
      message: `closure requires unique access to ${accessed} but ${borrowed} is already borrowed`,
      ...labels,
    };
  }
  if (first === 'unique') {
    return {
      code: 'E0501',
      message: `cannot borrow ${accessed} as ${second} because previous closure requires unique access`,
      ...labels,
    };
  }
  if (first === second)
    return { code: 'E0499', message: `cannot borrow ${accessed} as mutable more than once at a time`, ...labels };
  const message = `cannot borrow ${accessed} as ${second} because ${borrowed} is also borrowed as ${first}`;
  return { code: 'E0502', message, ...labels, which: `${first} ` };
}
