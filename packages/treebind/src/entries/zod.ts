export { fromZod, objectSettings, propertySettings } from '@treebind/interop/zod';
export { toZod } from '../zod';
