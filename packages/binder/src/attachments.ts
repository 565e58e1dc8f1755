import type { Attachments } from '@treebind/xml';

/** Stores no bytes twice, so that those which were read keep their content ids. */
export function keepingIds(given: Attachments): { reading: Attachments; writing: Attachments } {
  const ids = new WeakMap<Uint8Array, string | undefined>();
  const get = (contentId: string): Uint8Array | undefined => {
    const bytes = given.get?.(contentId);
    if (bytes) ids.set(bytes, contentId);
    return bytes;
  };
  const adding =
    (add: Attachments['add']): Attachments['add'] =>
    (bytes, about) => {
      if (!ids.has(bytes)) ids.set(bytes, add?.call(given, bytes, about));
      return ids.get(bytes);
    };
  return { reading: { get: given.get && get, add: adding(undefined) }, writing: { add: adding(given.add) } };
}
