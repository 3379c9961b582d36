/** Draws a graph as SVG. Colours are presentation attributes, so a page's style sheet can override them by class. */
import type * as Dagre from '@dagrejs/dagre';
import type { SpecializationGraph } from '@whittle/coherence/internal';
import { boxesOf, type Box, type Line } from './outline.js';

const FONT_SIZE = 12;
const CHARACTER_WIDTH = FONT_SIZE * 0.61;
const LINE_HEIGHT = 17;
const PADDING = 10;
const MARGIN = 16;
const WRAP_COLUMN = 56;

const COLOURS: Readonly<Record<Line['role'], string>> = {
  title: '#1f2328',
  bounds: '#1f2328',
  place: '#656d76',
  default: '#1a7f37',
  final: '#0550ae',
  uncallable: '#cf222e',
  missing: '#9a6700',
  inherited: '#656d76',
};

interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly markup: string;
}

interface Frame {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Each trait is laid out from left to right, so that many siblings make a tall picture and not a wide one. */
export function renderSvg({ crate, traits }: SpecializationGraph, dagre: typeof Dagre): string {
  let [width, height] = [2 * MARGIN, MARGIN];
  const groups = traits.map((trait) => {
    const drawing = draw(boxesOf(trait, crate).map(wrapped), dagre);
    const group = `<g transform="translate(${MARGIN} ${height})">\n${drawing.markup}</g>\n`;
    width = Math.max(width, drawing.width + 2 * MARGIN);
    height += drawing.height + 2 * MARGIN;
    return group;
  });
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
    ` font-family="ui-monospace, Menlo, Consolas, monospace" font-size="${FONT_SIZE}">\n` +
    `<title>Specialization graph</title>\n<rect class="background" width="100%" height="100%" fill="#fff"/>\n${groups.join('')}</svg>\n`
  );
}

function draw(boxes: readonly Box[], dagre: typeof Dagre): Drawing {
  const layout = new dagre.graphlib.Graph();
  layout.setGraph({ rankdir: 'LR', nodesep: 12, ranksep: 36 });
  for (const { id, lines } of boxes) {
    const columns = Math.max(...lines.map(({ text }) => text.length));
    layout.setNode(id, {
      width: Math.ceil(columns * CHARACTER_WIDTH) + 2 * PADDING,
      height: lines.length * LINE_HEIGHT + 2 * PADDING - 4,
    });
  }
  for (const { id, parents } of boxes) for (const parent of parents) layout.setEdge(parent, id, {});
  dagre.layout(layout);
  const frameOf = (id: string): Frame => {
    const { x, y, width, height } = layout.node(id) as Frame;
    return { x: Math.round(x - width / 2), y: Math.round(y - height / 2), width, height };
  };
  const edges = boxes.flatMap(({ id, parents }) => parents.map((parent) => drawEdge(frameOf(parent), frameOf(id))));
  const { width = 0, height = 0 } = layout.graph() as Partial<Frame>;
  return {
    width: Math.ceil(width),
    height: Math.ceil(height),
    markup: [...edges, ...boxes.map((box) => drawBox(box, frameOf(box.id)))].join(''),
  };
}

function drawEdge(from: Frame, to: Frame): string {
  const [x1, y1, x2, y2] = [from.x + from.width, from.y + from.height / 2, to.x, to.y + to.height / 2];
  const middle = (x1 + x2) / 2;
  return `<path class="edge" d="M${x1} ${y1}C${middle} ${y1} ${middle} ${y2} ${x2} ${y2}" fill="none" stroke="#8c959f"/>\n`;
}

function drawBox({ kind, id, lines }: Box, { x, y, width, height }: Frame): string {
  const texts = lines.map(({ role, text, impl }, index) => {
    const attributes = `class="${role}" x="${PADDING}" y="${PADDING + FONT_SIZE - 1 + index * LINE_HEIGHT}" fill="${COLOURS[role]}"`;
    const extras = (role === 'title' ? ' font-weight="bold"' : '') + (impl ? ` data-impl="${escapeXml(impl)}"` : '');
    return `<text ${attributes}${extras}>${escapeXml(text)}</text>`;
  });
  const rectangle = `<rect width="${width}" height="${height}" rx="6" fill="${kind === 'root' ? '#eaeef2' : '#fff'}" stroke="#8c959f"/>`;
  const identity = kind === 'impl' ? ` data-impl="${escapeXml(id)}"` : '';
  return `<g class="box ${kind}"${identity} transform="translate(${x} ${y})">${rectangle}${texts.join('')}</g>\n`;
}

/** Breaks long lines at spaces. The lines of a list stay whole, one for each impl. */
function wrapped(box: Box): Box {
  if (box.kind === 'list') return box;
  const pieces = new RegExp(`\\S.{0,${WRAP_COLUMN - 1}}(?= |$)|\\S+`, 'gu');
  const lines = box.lines.flatMap(({ role, text }) =>
    (text.match(pieces) ?? []).map((piece, index) => ({ role, text: index === 0 ? piece : `\u00a0\u00a0${piece}` })),
  );
  return { ...box, lines };
}

function escapeXml(text: string): string {
  return text.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
