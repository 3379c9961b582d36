import type { Hygiene } from '../source/hygiene.js';
import { defaultLintLevel, namesLint, type LintLevel } from './catalogue.js';
import { spanContains, type FileId, type Span } from '../source/span.js';

export interface LintSetting {
  readonly lint: string;
  readonly level: LintLevel;
}

/** The lint attributes of one node, in source order. */
export interface LintScope {
  readonly span: Span;
  readonly settings: readonly LintSetting[];
  /** For the scope of a whole module file, the `mod` item that loads it. Every such file has a scope. */
  readonly loadedAt: Span | null;
}

/** What the command line says of lints. */
export interface LintOptions {
  readonly settings: readonly LintSetting[];
  readonly cap: LintLevel | null;
}

const SEVERITY: readonly LintLevel[] = ['allow', 'warn', 'deny', 'forbid'];

/** Finds the level of a lint at a place, so that every stage can lint with nothing but a span. */
export class LintLevels {
  private readonly scopes = new Map<FileId, LintScope[]>();
  /** The lints and groups that some scope names. */
  private readonly named = new Set<string>();
  /** The level of each lint that is the same everywhere; null for the others. */
  private readonly uniformLevels = new Map<string, LintLevel | null>();

  constructor(
    private readonly options: LintOptions,
    private readonly hygiene: Hygiene,
  ) {}

  addScopes(scopes: readonly LintScope[]): void {
    for (const scope of scopes) this.add(scope);
  }

  /** True when `--cap-lints allow` makes looking for lints pointless. */
  get allAllowed(): boolean {
    return this.options.cap === 'allow';
  }

  levelAt(lint: string, span: Span): LintLevel {
    if (this.allAllowed) return 'allow';
    let uniform = this.uniformLevels.get(lint);
    if (uniform === undefined) {
      const varies = [...this.named].some((name) => name === 'warnings' || namesLint(name, lint));
      this.uniformLevels.set(lint, (uniform = varies ? null : this.levelUnder(lint, this.options.settings)));
    }
    return uniform ?? this.levelUnder(lint, [...this.options.settings, ...this.settingsAround(span)]);
  }

  private levelUnder(lint: string, settings: readonly LintSetting[]): LintLevel {
    const lastFor = (name: string) => {
      const matching = settings.filter((setting) => namesLint(setting.lint, name));
      return (matching.find((setting) => setting.level === 'forbid') ?? matching.at(-1))?.level;
    };
    let level = lastFor(lint) ?? defaultLintLevel(lint);
    if (level === 'warn') level = lastFor('warnings') ?? level;
    const { cap } = this.options;
    return cap && SEVERITY.indexOf(cap) < SEVERITY.indexOf(level) ? cap : level;
  }

  private add(scope: LintScope): void {
    for (const { lint } of scope.settings) this.named.add(lint);
    this.uniformLevels.clear();
    const known = this.scopes.get(scope.span.file);
    if (known) known.push(scope);
    else this.scopes.set(scope.span.file, [scope]);
  }

  /** The settings that apply to `span`, outermost first. */
  private settingsAround(span: Span): LintSetting[] {
    const inward: LintScope[] = [];
    const seen = new Set<Span>();
    for (let at: Span | null = span; at && !seen.has(at);) {
      const place: Span = at;
      seen.add(place);
      const around = (this.scopes.get(place.file) ?? [])
        .filter((scope) => spanContains(scope.span, place))
        .sort((a, b) => b.span.hi - b.span.lo - (a.span.hi - a.span.lo));
      inward.unshift(...around);
      at = this.hygiene.expansionOf(place)?.callSite ?? around.find((scope) => scope.loadedAt)?.loadedAt ?? null;
    }
    return inward.flatMap((scope) => scope.settings);
  }
}
