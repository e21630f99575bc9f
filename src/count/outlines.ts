export { sceneTask as outlineTask } from './scenes.js';
