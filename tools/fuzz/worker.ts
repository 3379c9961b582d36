/** Runs numbered cases in a thread that can be ended from outside when one of them hangs. */
import { parentPort, workerData } from 'node:worker_threads';
import { mutateArtifact } from './mutate-artifact.js';
import { mutateSource, shrinkSource } from './mutate-source.js';
import { Random } from './random.js';
import { artifactsOf, compileSource, OPTIMIZE_MARK, parses, useArtifact, type Libraries } from './targets.js';

export interface Plan {
  readonly seed: number;
  readonly firstCase: number;
  readonly endCase: number;
  readonly sources: readonly string[];
  readonly libraries: Libraries;
  /** The kinds of fault that are already reported. */
  readonly known: readonly string[];
}

export interface Fault {
  readonly signature: string;
  readonly stack: string;
  readonly input: string | Uint8Array;
}

export type Progress =
  | { readonly kind: 'trying'; readonly caseNumber: number; readonly input: string | Uint8Array }
  | { readonly kind: 'compiled' }
  | { readonly kind: 'fault'; readonly fault: Fault };

const ARTIFACT_CASE_EVERY = 20;
const DAMAGES_FOR_EACH_ARTIFACT = 4;

const plan = workerData as Plan;
const known = new Set(plan.known);

for (let caseNumber = plan.firstCase; caseNumber < plan.endCase; caseNumber++) {
  const random = new Random(plan.seed, caseNumber);
  if (caseNumber % ARTIFACT_CASE_EVERY === 0) fuzzDecoders(random, caseNumber);
  else fuzzCompiler(random, caseNumber);
}

function fuzzCompiler(random: Random, caseNumber: number): void {
  let source = random.pick(plan.sources);
  const mayBreakSyntax = random.below(8) === 0;
  for (let changes = 1 + random.below(3), tries = 0; changes > 0 && tries < 20; tries++) {
    const changed = mutateSource(random, source, random.pick(plan.sources));
    const isKept = attempt(caseNumber, changed, () => mayBreakSyntax || parses(changed)) !== false;
    if (isKept) [source, changes] = [changed, changes - 1];
  }
  if (random.below(4) === 0) source += `\n${OPTIMIZE_MARK}\n`;
  const compile = (text: string) => attempt(caseNumber, text, () => compileSource(plan.libraries, text));
  const outcome = compile(source);
  if (outcome === true) send({ kind: 'compiled' });
  if (!isNew(outcome)) return;
  const failsAlike = (text: string) => (compile(text) as Partial<Fault>).signature === outcome.signature;
  send({ kind: 'fault', fault: { ...outcome, input: shrinkSource(source, failsAlike) } });
}

function fuzzDecoders(random: Random, caseNumber: number): void {
  const source = random.pick(plan.sources);
  const artifacts = attempt(caseNumber, source, () => artifactsOf(plan.libraries, source));
  if (isNew(artifacts)) send({ kind: 'fault', fault: artifacts });
  for (const artifact of Array.isArray(artifacts) ? artifacts : []) {
    for (let round = 0; round < DAMAGES_FOR_EACH_ARTIFACT; round++) {
      const bytes = mutateArtifact(random, artifact.content);
      const outcome = attempt(caseNumber, bytes, () => useArtifact(artifact, bytes));
      if (isNew(outcome))
        send({ kind: 'fault', fault: { ...outcome, stack: `using the ${artifact.format}: ${outcome.stack}` } });
    }
  }
}

function attempt<T>(caseNumber: number, input: string | Uint8Array, work: () => T): T | Fault {
  send({ kind: 'trying', caseNumber, input });
  try {
    return work();
  } catch (thrown) {
    const error = thrown instanceof Error && thrown.cause instanceof Error ? thrown.cause : thrown;
    const stack = error instanceof Error ? (error.stack ?? error.message) : String(error);
    // Faults are of one kind if they come from the same functions, whatever names their messages hold.
    const callers = [...stack.matchAll(/^ +at ([\w.]+) /gm)].map((match) => match[1]).filter((name) => name !== 'bug');
    return { signature: callers.slice(0, 2).join(' in '), stack, input };
  }
}

/** Whether `outcome` is the first fault of its kind; from then on, that kind is known. */
function isNew(outcome: unknown): outcome is Fault {
  const { signature } = Object(outcome) as Partial<Fault>;
  if (signature === undefined || known.has(signature)) return false;
  known.add(signature);
  return true;
}

function send(progress: Progress): void {
  parentPort?.postMessage(progress);
}
