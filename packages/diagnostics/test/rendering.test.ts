import { createSourceFile, Diagnostics, makeSpan, paintPlain, renderShort } from '../src/internal.js';

/** Reports with `report`, which gets the span of any piece of `text`, and renders the result. */
function render(text, report) {
  const diagnostics = new Diagnostics();
  const file = createSourceFile('demo', 'main.rs', text);
  diagnostics.sourceMap.add(file);
  report(diagnostics, (piece) => makeSpan(file.id, text.indexOf(piece), text.indexOf(piece) + piece.length));
  return diagnostics.reports();
}

const shown = (text, report) => `\n${render(text, report)[0].rendered.trimEnd()}`;

test('labels hang under their marks, and notes and edits follow', () => {
  const report = (diagnostics, at) =>
    diagnostics
      .error('E0308', at('"one"'), 'mismatched types')
      .primary('expected `u8`')
      .label(at('u8'), 'due to this')
      .note('text is not a number')
      .suggest('write a number', at('"one"'), '1');
  expect(shown('let n: u8 = "one";', report)).toBe(`
error[E0308]: mismatched types
 --> main.rs:1:13
  |
1 | let n: u8 = "one";
  |        --   ^^^^^ expected \`u8\`
  |        |
  |        due to this
  |
  = note: text is not a number
help: write a number
  |
1 | let n: u8 = 1;
  |             ~`);
});

test('carets line up under tabs and wide characters', () => {
  expect(shown('\t"日本" + e\u0301 + 名', (diagnostics, at) => diagnostics.error(null, at('名'), 'here'))).toContain(`
1 |     "日本" + e\u0301 + 名
  |                  ^^`);
});

test('control characters never come out raw', () => {
  const text = shown('"\x1b[2J\u202e" x', (diagnostics, at) => diagnostics.error(null, at('x'), 'about \x07'));
  expect(text).toContain('about \u2407');
  expect(text).toContain('"\u241b[2J\ufffd" x');
});

test('a very long line is cut down to the part around the mark', () => {
  const lines = shown(`${'a '.repeat(5000)}HERE${' b'.repeat(5000)}`, (diagnostics, at) =>
    diagnostics.error(null, at('HERE'), 'long'),
  ).split('\n');
  expect(lines[4].length).toBeLessThan(160);
  expect(lines[5].indexOf('^^^^')).toBe(lines[4].indexOf('HERE'));
});

test('a report counts columns in characters and offsets in bytes', () => {
  const [report] = render('// é\n"🦀" x', (diagnostics, at) =>
    diagnostics.error('E0001', at('x'), 'odd').primary('this'),
  );
  expect(report.spans[0]).toMatchObject({ line_start: 2, column_start: 5, byte_start: 13, byte_end: 14 });
  expect(renderShort(report, paintPlain)).toBe('main.rs:2:5: error[E0001]: odd: this\n');
});

test('an exact repeat is reported once', () => {
  expect(render('x', (diagnostics, at) => [1, 2].map(() => diagnostics.error(null, at('x'), 'again')))).toHaveLength(1);
});

test('past the limit, diagnostics are only counted', () => {
  const reports = render('x', (diagnostics, at) => {
    for (let i = 0; i < 1002; i++) diagnostics.error(null, at('x'), `fault ${i}`);
  });
  expect(reports).toHaveLength(1001);
  expect(reports[1000].message).toContain('2 more errors not shown');
});
