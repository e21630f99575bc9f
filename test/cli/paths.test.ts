import { expect, test } from 'vitest';
import { folderWith } from './harness.js';

/** The wire crosses the fence where both have a vertex, and then crosses itself. */
const LINES = 'line,x,y\nfence,0,-1\nfence,0,0\nfence,0,1\nwire,-1,0\nwire,0,0\nwire,3,0\nwire,2,1\nwire,2,-1\n';
const COUNT = 'count a.csv --path-by line';

test('counts, per-curve counts and lists speak of paths', () => {
  const folder = folderWith({ 'a.csv': LINES });
  expect(folder.json(`${COUNT} --by path --per-curve each.csv`)).toMatchObject({
    curves: 6,
    paths: 2,
    intersections: 2,
  });
  expect(folder.read('each.csv')).toBe('id,intersections\nfence,1\nwire,3\n');
  const list = folder.output('list a.csv --path-by line --by path --scope others');
  expect(list).toBe('a,b,x,y,kind\nfence,wire,0,0,crossing\n');
});

test('a note points to --by path only where that counts otherwise', () => {
  const folder = folderWith({ 'a.csv': LINES });
  expect(folder.run(COUNT).stderr).toMatch(/whole paths have 2 intersections and 0 overlaps, which --by path counts/);
  expect(folder.run(`${COUNT} --scope self`).stderr).toBe('');
  expect(folder.run(`${COUNT} --by piece`).stderr).toBe('');
});

test('on large input the note looks for equal vertices', () => {
  const zigzag = Array.from({ length: 5000 }, (_, x) => `zigzag,${x},${x % 2}\n`).join('');
  const noteOn = (x: number) =>
    folderWith({ 'a.csv': `line,x,y\n${zigzag}post,${x},0\npost,${x},5\n` }).run(COUNT).stderr;
  expect(noteOn(4000)).toMatch(/--by path/);
  expect(noteOn(4000.5)).toBe('');
});
