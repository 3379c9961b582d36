/** The grammar of the command line. */
import { GRAPH_FORMATS } from '@whittle/driver/internal';
import { WHITTLE_VERSION } from '@whittle/wire/internal';
import { Command, CommanderError, Option } from 'commander';
import { build, check, run, test } from '../commands/compile.js';
import { printErrorPage } from '../commands/error-pages.js';
import { explain, graph } from '../commands/inspect.js';
import * as stage from '../commands/stage.js';
import { EXIT } from '../errors.js';
import type { Invocation } from '../invocation.js';
import { STDERR, STDOUT, write } from '../system/streams.js';
import { addCrateFlags, addLibraryFlags, type OutputFlags } from './flags.js';

const INPUT = 'a .rs file, or a folder with a Cargo.toml';
const TO_FILE = 'the file to write (default: standard output)';

/** Runs the command that `args` spell, and returns its exit status. It throws a `CommanderError` for bad usage. */
export async function execute(invocation: Invocation, args: readonly string[]): Promise<number> {
  let status: number = EXIT.ok;
  const action =
    <Args extends unknown[]>(command: (invocation: Invocation, ...rest: Args) => number | Promise<number>) =>
    async (...rest: Args) => {
      status = await command(invocation, ...rest);
    };
  const program = new Command('whittle')
    .description('A Rust compiler with complete, sound specialization. It compiles to WebAssembly.')
    .version(`whittle ${WHITTLE_VERSION}`, '-V, --version')
    .option('--explain <code>', 'describe an error code or a lint, with an example')
    .enablePositionalOptions()
    .exitOverride()
    .showHelpAfterError('(add --help for usage)')
    .configureOutput({ writeOut: (text) => write(STDOUT, text), writeErr: (text) => write(STDERR, text) })
    .hook('preAction', (_, command) => invocation.terminal.configure(command.opts<OutputFlags>()))
    .on('option:explain', (code: string) => {
      printErrorPage(invocation.installation.dist, code);
      throw new CommanderError(EXIT.ok, 'whittle.explained', code);
    });
  const onCrate = (parent: Command, name: string, description: string) =>
    parent.command(name).description(description).argument('<input>', INPUT);

  addCrateFlags(onCrate(program, 'run', 'compile and run a program, or run a .wasm'))
    .argument('[args...]', "the program's arguments; put -- before any that start with -")
    .action(action(run));
  addCrateFlags(
    onCrate(program, 'build', 'write NAME.wasm, or libNAME.wlib for a library')
      .option('-o <file>', 'the file to write')
      .option('--out-dir <folder>', 'the folder to write in'),
  ).action(action(build));
  addCrateFlags(onCrate(program, 'check', 'report errors, without making a program')).action(action(check));
  addCrateFlags(onCrate(program, 'test', 'run the #[test] functions'))
    .argument('[filter...]', 'parts of test names, and after -- flags such as --ignored or --nocapture')
    .action(action(test));
  addCrateFlags(
    onCrate(program, 'graph', 'show how the impls of each trait specialize one another')
      .option('--trait <name>', 'only this trait or function family')
      .addOption(new Option('--format <format>').choices(GRAPH_FORMATS).default('text'))
      .option('-o <file>', TO_FILE),
  ).action(action(graph));
  addCrateFlags(
    onCrate(program, 'explain', 'show which impl runs, and why the others lose')
      .argument('<query>', "'Vec<u8>: Show', '<Vec<u8> as Show>::show', a call of a family, or FILE:LINE:COLUMN")
      .addOption(new Option('--format <format>').choices(['text', 'json']).default('text')),
  ).action(action(explain));

  const stages = program.command('stage').description('run one stage; - stands for standard input or output');
  const onArtifacts = (usage: string, description: string) =>
    addLibraryFlags(stages.command(usage).description(description).option('-o <file>', TO_FILE));
  addCrateFlags(onCrate(stages, 'parse', 'source to AST').option('-o <file>', TO_FILE)).action(action(stage.parse));
  onArtifacts('lower <ast>', 'AST to HIR').action(action(stage.lower));
  onArtifacts('coherence <hir>', 'HIR to specialization graph').action(action(stage.cohere));
  onArtifacts('metadata <hir> <graph>', 'check types, build MIR and write a library').action(
    action(stage.writeMetadata),
  );
  onArtifacts('trans <library>', 'library to instance list').action(action(stage.translate));
  onArtifacts('codegen <library> <instances>', 'instances to WebAssembly')
    .option('-O', 'optimize')
    .action(action(stage.generate));
  onArtifacts('show <artifact>', 'print any artifact for a person').action(action(stage.show));

  await program.parseAsync(args, { from: 'user' });
  return status;
}
