import { Hygiene, LintLevels, makeSpan, nearestSpelling } from '../src/internal.js';

const span = (file, lo, hi) => makeSpan(file, lo, hi);
const scope = (at, lint, level, loadedAt = null) => ({ span: at, settings: [{ lint, level }], loadedAt });

function levelAt(at, scopes, options = { settings: [], cap: null }) {
  const levels = new LintLevels(options, new Hygiene());
  levels.addScopes(scopes);
  return levels.levelAt('dead_code', at);
}

test('the innermost attribute wins, and a group counts for its lints', () => {
  const scopes = [scope(span(1, 10, 20), 'dead_code', 'allow'), scope(span(1, 0, 100), 'unused', 'deny')];
  expect([levelAt(span(1, 12, 13), scopes), levelAt(span(1, 50, 51), scopes)]).toEqual(['allow', 'deny']);
});

test("a module's file inherits from the item that loads it", () => {
  const scopes = [scope(span(1, 0, 30), 'dead_code', 'allow'), scope(span(2, 0, 99), 'other', 'deny', span(1, 5, 9))];
  expect(levelAt(span(2, 3, 4), scopes)).toBe('allow');
});

test('`forbid` cannot be lowered, but by the cap', () => {
  const settings = [{ lint: 'dead_code', level: 'forbid' }];
  const scopes = [scope(span(1, 0, 9), 'dead_code', 'allow')];
  expect(levelAt(span(1, 1, 2), scopes, { settings, cap: null })).toBe('forbid');
  expect(levelAt(span(1, 1, 2), scopes, { settings, cap: 'warn' })).toBe('warn');
});

test('a near spelling is suggested, and a far one is not', () => {
  expect(nearestSpelling('lenght', ['width', 'length'])).toBe('length');
  expect(nearestSpelling('x', ['y', 'length'])).toBe(null);
});
