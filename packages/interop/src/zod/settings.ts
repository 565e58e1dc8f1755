import type { ClassSettings, PropertySettings } from '@treebind/core';
import * as z from 'zod';

/**
 * What `fromZod` is to know of a property, beyond its schema.
 * @example z.string().register(propertySettings, { xml: { as: 'attribute' } });
 */
export const propertySettings: z.core.$ZodRegistry<PropertySettings> = /* @__PURE__ */ z.registry();

/**
 * What `fromZod` is to know of an object, beyond its schema.
 * @example z.object({ id: z.string() }).register(objectSettings, { xml: { root: 'order' } });
 */
export const objectSettings: z.core.$ZodRegistry<ClassSettings> = /* @__PURE__ */ z.registry();
