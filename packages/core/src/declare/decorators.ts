import type { ClassSettings } from './declaration';
import {
  type MemberDecorator,
  type MemberDecoratorFactory,
  memberDecorator,
  memberDecoratorFactory,
  type TypeDecorator,
  typeDecorator,
} from './decorate';
import type { PropertySettings } from './property-settings';

/**
 * Maps a field or accessor in both formats.
 * @example \@Field(t.optional(t.date), { json: { name: 'placed_at' } }) placed?: Date;
 */
export const Field: MemberDecoratorFactory<PropertySettings> = /* @__PURE__ */ memberDecoratorFactory((settings) => ({
  ...settings,
}));

/** Keeps a field or accessor out of documents. The other fields of its class stay bound. */
export function Transient(): MemberDecorator {
  return memberDecorator({ transient: true });
}

/** Gives a class its settings, as `define` does. */
export function Mapped(settings: ClassSettings): TypeDecorator {
  return typeDecorator(settings);
}
