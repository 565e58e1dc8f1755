export { fromZod } from './from-zod';
export { objectSettings, propertySettings } from './settings';
export { zodOfShape } from './to-zod';
