export { isLineOrArc, SAME_RADIUS, sampleScene as survey } from './sample.js';
