/** Damages an artifact: its bytes, or one value in its JSON. */
import type { Random } from './random.js';

const ODD_VALUES = [null, true, -1, 0, 0.5, 2 ** 40, '', 'x::y', '__proto__', [], {}, [null], { kind: 'error' }];

export function mutateArtifact(random: Random, artifact: string | Uint8Array): Uint8Array {
  if (typeof artifact === 'string' && random.below(4) > 0) return Buffer.from(mutateJson(random, artifact));
  const bytes = Buffer.from(artifact);
  // Headers are small, and deserve their share of the damage.
  const at = random.below(random.pick([64, 1024, bytes.length]));
  if (random.below(3) === 0) return bytes.subarray(0, at);
  return bytes.fill(random.below(256), Math.min(at, bytes.length), Math.min(at + 1 + random.below(4), bytes.length));
}

function mutateJson(random: Random, text: string): string {
  const root: unknown = JSON.parse(text);
  const places: (readonly [Record<string, unknown>, string])[] = [];
  // Most values are parts of spans, which would take most of the damage.
  const skipsSpans = random.below(8) > 0;
  for (const pending = [root]; pending.length > 0;) {
    const holder = pending.pop();
    if (typeof holder !== 'object' || holder === null) continue;
    for (const [key, value] of Object.entries(holder)) {
      if (skipsSpans && Object(value).ctxt !== undefined) continue;
      places.push([holder as Record<string, unknown>, key]);
      pending.push(value);
    }
  }
  const [holder, key] = random.pick(places);
  // A value from a field of the same name, or an id for an id, often fits the schema and so reaches the next stage.
  const swapsIds = isId(holder[key]) && random.below(2) === 0;
  const [donor, donorKey] = random.pick(places.filter(([at, other]) => (swapsIds ? isId(at[other]) : other === key)));
  holder[key] = random.below(2) === 0 ? structuredClone(donor[donorKey]) : random.pick([undefined, ...ODD_VALUES]);
  return JSON.stringify(root);
}

function isId(value: unknown): boolean {
  return typeof value === 'string' && /^\w+::\S/.test(value);
}
