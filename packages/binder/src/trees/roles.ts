/** A path without the indexes of lists, which names a property whichever item is at hand. */
export function roleOf(path: string): string {
  return path.includes('[') ? path.replace(/\[\d+\]/g, '') : path;
}
