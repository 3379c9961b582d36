/** The macros that a crate defines or uses. One from a library is compiled when it is first called. */
import { bug } from '@whittle/diagnostics/internal';
import type { ParseSession } from '@whittle/parser/internal';
import { crateOf, type DefId } from '@whittle/wire/internal';
import { builtinKind } from '../builtin/index.js';
import type { CrateStore, StoredMacro } from '../crate-store.js';
import { compileMacro, type CompiledMacro } from '../macro-rules/index.js';

export type MacroKind = 'bang' | 'derive' | 'attribute';

export interface Macro {
  readonly stored: StoredMacro;
  readonly kind: MacroKind;
  compiled: CompiledMacro | null;
  isUsed: boolean;
}

export class MacroTable {
  /** The name of every local `macro_rules!`, which spares other names the search of the textual scope. */
  readonly textualNames = new Set<string>();
  private readonly macros = new Map<DefId, Macro>();

  constructor(
    private readonly session: ParseSession,
    private readonly store: CrateStore,
  ) {}

  add(stored: StoredMacro): Macro {
    const kind = (stored.builtin === null ? null : builtinKind(stored.builtin)) ?? 'bang';
    const macro: Macro = { stored, kind, compiled: null, isUsed: false };
    this.macros.set(stored.def, macro);
    return macro;
  }

  get(def: DefId): Macro {
    return this.macros.get(def) ?? this.add(this.store.macro(def) ?? bug(`no macro ${def}`));
  }

  all(): Iterable<Macro> {
    return this.macros.values();
  }

  rulesOf(macro: Macro): CompiledMacro {
    const { def, name, span, syntax, body, edition } = macro.stored;
    const visibility = { kind: 'inherited', span } as const;
    return (macro.compiled ??= compileMacro(
      { ...this.session, edition },
      { kind: 'macroDefinition', attrs: [], visibility, span, syntax, name: { name, span }, body },
      crateOf(def),
    ));
  }
}
