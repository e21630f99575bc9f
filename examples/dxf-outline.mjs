// Finds where the outline in a DXF file crosses or touches itself, and can draw the places.
// Usage: node examples/dxf-outline.mjs [PART.dxf [OUT.svg]]
import { readFileSync, writeFileSync } from 'node:fs';
import { meetings } from 'arcross';
import { read } from 'arcross/formats';
import { plotSvg } from 'arcross/plot';

const [path = new URL('bracket.dxf', import.meta.url), picture] = process.argv.slice(2);
const { curves, notes } = read(readFileSync(path), { format: 'dxf' });
for (const note of notes) console.error(note);

// The corners of a polyline are joints, and are left out. So a sound outline has no meetings at all.
const faults = [...meetings(curves)].sort((first, second) => first.x - second.x || first.y - second.y);
console.log(`curves: ${curves.size}, faults: ${faults.length}`);
for (const { kind, x, y, aId, bId } of faults) {
  console.log(`${kind} at (${x.toFixed(3)}, ${y.toFixed(3)}) between ${aId} and ${bId}`);
}

if (picture) writeFileSync(picture, await plotSvg(curves));
