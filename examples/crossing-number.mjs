// Counts the crossings in a drawing of a graph, and compares it with the same graph drawn on a circle.
// Usage: node examples/crossing-number.mjs [GRAPH.json]
import { readFileSync } from 'node:fs';
import { count } from 'arcross';

const path = process.argv[2] ?? new URL('k6.json', import.meta.url);
const { nodes, edges } = JSON.parse(readFileSync(path, 'utf8'));

// Edges that share a node meet there by construction. Such joints are left out, so only crossings remain.
const drawn = count({ nodes, edges }, { perCurve: true });
console.log(`${nodes.length} nodes, ${edges.length} edges`);
console.log(`crossings as drawn: ${drawn.intersections}`);

const crossed = edges.filter((_, edge) => drawn.perCurve[edge] > 0);
console.log(`crossed edges: ${crossed.map(({ source, target }) => `${source}-${target}`).join(' ')}`);

const onCircle = nodes.map((node, index) => {
  const angle = (2 * Math.PI * index) / nodes.length;
  return { ...node, x: Math.cos(angle), y: Math.sin(angle) };
});
console.log(`crossings with the nodes on a circle: ${count({ nodes: onCircle, edges }).intersections}`);
