/** Readers for tables, JSON, graphs, maps, SVG and DXF. They work on bytes or text and never open a file or an address. */
export type { Drawing, Format, ReadOptions } from './drawing.js';
export { read } from './read.js';
export { readStream, type StreamOptions } from './stream.js';
