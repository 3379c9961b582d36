/** The flags that commands share, spelled as rustc's. */
import { EDITIONS, type Edition, type LintLevel } from '@whittle/diagnostics/internal';
import type { CompileOptions } from '@whittle/driver/internal';
import { InvalidArgumentError, Option, type Command } from 'commander';

export interface OutputFlags {
  readonly color: 'auto' | 'always' | 'never';
  readonly errorFormat: 'human' | 'short' | 'json';
  readonly timings?: boolean;
  readonly quiet?: boolean;
}

export interface LibraryFlags extends OutputFlags {
  readonly extern?: readonly string[];
  readonly L?: readonly string[];
}

export interface CrateFlags extends LibraryFlags {
  readonly edition?: Edition;
  readonly crateType?: string;
  readonly crateName?: string;
  readonly cfg?: CompileOptions['cfg'];
  readonly O?: boolean;
  readonly release?: boolean;
  readonly codegen?: Pick<CompileOptions, 'panic' | 'overflowChecks' | 'debugAssertions' | 'optimize'>;
  readonly lints?: CompileOptions['lints'];
  readonly capLints?: LintLevel;
  readonly package?: string;
  readonly bin?: string;
  readonly lib?: boolean;
  readonly features?: readonly string[];
  readonly allFeatures?: boolean;
  readonly defaultFeatures: boolean;
}

const LINT_FLAGS = { '-A': 'allow', '-W': 'warn', '-D': 'deny', '-F': 'forbid' } as const;

function addOutputFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--color <when>', 'colour the diagnostics').choices(['auto', 'always', 'never']).default('auto'),
    )
    .addOption(
      new Option('--error-format <format>', 'how diagnostics are written')
        .choices(['human', 'short', 'json'])
        .default('human'),
    )
    .option('--timings', 'print the time that each pass takes');
}

export function addLibraryFlags(command: Command): Command {
  return addOutputFlags(command)
    .option('--extern <name[=file]>', 'a library that the crate can name', appended)
    .option('-L <folder>', 'a folder to look for libNAME.wlib in', appended);
}

export function addCrateFlags(command: Command): Command {
  addLibraryFlags(command)
    .addOption(new Option('--edition <year>', 'the edition of Rust (default: 2021)').choices(EDITIONS))
    .addOption(
      new Option('--crate-type <type>', 'a program or a library (default: bin)').choices(['bin', 'lib', 'rlib']),
    )
    .option('--crate-name <name>', "the crate's name (default: its file's)", crateName)
    .option('--cfg <name[="value"]>', 'make a cfg hold', withCfg)
    .option('-O', 'optimize, and turn off overflow checks and debug assertions')
    .option('--release', 'the same as -O')
    .option(
      '-C, --codegen <key=value>',
      'panic=unwind|abort, overflow-checks=yes|no, debug-assertions=yes|no, opt-level=N',
      withCodegen,
    );
  for (const [short, level] of Object.entries(LINT_FLAGS)) {
    // The levels share one list, because their order matters.
    command.option(`${short}, --${level} <lint>`, `set a lint to ${level}`).on(`option:${level}`, (lint: string) => {
      const settings = (command.getOptionValue('lints') as CompileOptions['lints']) ?? [];
      command.setOptionValue('lints', [...settings, { lint: lint.replaceAll('-', '_'), level }]);
    });
  }
  return command
    .addOption(
      new Option('--cap-lints <level>', 'the most severe level of any lint').choices(Object.values(LINT_FLAGS)),
    )
    .optionsGroup('For a folder with a Cargo.toml:')
    .option('-p, --package <name>', 'a member of the workspace')
    .option('--bin <name>', 'one of several programs')
    .addOption(new Option('--lib', 'the library, and not the programs').conflicts('bin'))
    .option('--features <names>', 'features to turn on', (names, before: string[] = []) => [
      ...before,
      ...names.split(/[\s,]+/).filter(Boolean),
    ])
    .option('--all-features', 'turn on every feature')
    .option('--no-default-features', 'leave the default features off')
    .option('-q, --quiet', 'print no progress lines');
}

function appended(value: string, before: readonly string[] = []): string[] {
  return [...before, value];
}

function crateName(name: string): string {
  if (/^[\w\u0080-\uffff]+$/.test(name)) return name;
  throw new InvalidArgumentError('A crate name has only letters, digits and `_`.');
}

function withCfg(text: string, before: CompileOptions['cfg'] = []): CompileOptions['cfg'] {
  const match = /^\s*([A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)\s*(?:=\s*"([^"]*)"\s*)?$/.exec(text);
  if (!match)
    throw new InvalidArgumentError(`Write \`name\` or \`name="value"\`; a shell needs quotes around the latter.`);
  return [...before, { name: match[1], value: match[2] }];
}

function withCodegen(text: string, before: CrateFlags['codegen'] = {}): CrateFlags['codegen'] {
  const [key, value = 'yes'] = text.replaceAll('_', '-').split('=');
  const isOn = /^(y|yes|on|true)$/.test(value);
  const isSwitch = isOn || /^(n|no|off|false)$/.test(value);
  if (key === 'panic' && (value === 'abort' || value === 'unwind')) return { ...before, panic: value };
  if (key === 'overflow-checks' && isSwitch) return { ...before, overflowChecks: isOn };
  if (key === 'debug-assertions' && isSwitch) return { ...before, debugAssertions: isOn };
  if (key === 'opt-level' && /^[0-3sz]$/.test(value)) return { ...before, optimize: value !== '0' };
  throw new InvalidArgumentError(
    'Whittle knows panic=unwind|abort, overflow-checks=yes|no, debug-assertions=yes|no and opt-level=N.',
  );
}
