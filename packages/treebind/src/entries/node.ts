export { loadBindings } from '../load';
