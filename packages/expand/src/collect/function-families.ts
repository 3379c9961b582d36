/** Gathers the free functions that share a name into a family, under `fn_specialization`. */
import type { Definition } from '../definitions/definition.js';
import type { Collector } from './collector.js';

/**
 * Adds `member` to the family of its name, if the module already has such a function. The name then means one more
 * function, which has no body and stands for whichever member applies.
 */
export function joinFamily(collector: Collector, member: Definition): boolean {
  const { definitions, features } = collector.expander.resolver;
  const binding = collector.module.slots.value?.get(member.name)?.explicit;
  if (!features.has('fn_specialization') || !binding || binding.import || collector.container) return false;
  const { meaning } = binding;
  if (meaning.kind !== 'def' || meaning.defKind !== 'fn') return false;

  let family = definitions.get(meaning.def);
  if (family.members.length === 0) {
    const { id: first, name, span, nameSpan, visibility } = family;
    const fields = { kind: 'fn', name, span, nameSpan, visibility, members: [first] } as const;
    family = definitions.add(collector.parent, fields, `{family ${name}}`);
    definitions.update(first, { family: family.id });
    meaning.def = family.id;
  }
  definitions.update(family.id, { members: [...family.members, member.id] });
  definitions.update(member.id, { family: family.id });
  return true;
}
