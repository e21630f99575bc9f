export { fillScene as fillOutlines, makeScene } from '../families.js';
