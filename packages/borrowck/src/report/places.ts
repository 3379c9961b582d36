/** Writes places as the program would. */
import { projectedTy, type Capture, type Place, type Projection } from '@whittle/mir/internal';
import { printDefPath, type Ty, type TyCtxt } from '@whittle/ty/internal';
import { capturePrefixOf, type BodyContext } from '../context.js';

/** In backticks, or `otherwise` for a place that has no name. */
export function quotePlace(cx: BodyContext, place: Place, otherwise = 'value'): string {
  const name = namePlace(cx, place);
  return name === null ? otherwise : `\`${name}\``;
}

/** Null for a temporary, and for what is reached through one. */
export function namePlace({ tcx, body }: BodyContext, place: Place): string | null {
  const info = body.localInfo[place.local];
  const captured = capturePrefixOf(body, place);
  const { projection } = place;
  const tyAfter = (length: number) =>
    projection.slice(0, length).reduce((ty, step) => projectedTy(tcx, ty, step), body.locals[place.local]);
  const from = (name: string, length: number) =>
    extend(tcx, name, tyAfter(Math.min(length, projection.length)), projection.slice(length));
  if (captured) return from(nameCapture(tcx, captured.capture), captured.length);
  if (info.role === 'staticAddress') return from(printDefPath(tcx, info.def), 1);
  if (info.role !== 'variable' && info.role !== 'guardReference') return null;
  if (tcx.diagnostics.sourceMap.hygiene.expansionOf(info.variable.nameSpan)?.kind === 'desugaring') return null;
  return from(info.variable.name, info.role === 'variable' ? 0 : 1);
}

function nameCapture(tcx: TyCtxt, { variable, place }: Capture): string {
  const steps = place.projections.map((step): Projection =>
    step.kind === 'deref' ? step : { kind: 'field', index: step.index, ty: step.ty },
  );
  return extend(tcx, variable.name, place.baseTy, steps);
}

/** A dereference is left out where a field or an index follows, as it is in the source. */
function extend(tcx: TyCtxt, base: string, baseTy: Ty, steps: readonly Projection[]): string {
  let [name, ty, variant, derefs] = [base, baseTy, 0, 0];
  for (const step of steps) {
    derefs = step.kind === 'deref' ? derefs + 1 : 0;
    if (step.kind === 'downcast') {
      ({ variant } = step);
    } else if (step.kind === 'field') {
      name += `.${ty.kind === 'adt' ? tcx.adtDef(ty.def).variants[variant].fields[step.index].name : step.index}`;
      variant = 0;
    } else if (step.kind !== 'deref') {
      name += step.kind === 'index' ? '[_]' : '[..]';
    }
    ty = projectedTy(tcx, ty, step);
  }
  return '*'.repeat(derefs) + name;
}
