// The JSON Patch between two documents.
import { type Fields, isPlainObject } from '@treebind/core';
import { align } from './align';
import { fingerprint, memberOf, sameData } from './data';
import type { Document } from './document';
import { type PatchOperation, pointerTo } from './operations';

export function operationsBetween(before: Document, after: Document): PatchOperation[] {
  const patch: PatchOperation[] = [];

  /** An object of another class or with another id is not the old one edited. */
  function isSameObject(old: unknown, fresh: unknown): boolean {
    const classOf = (document: Document, node: unknown): unknown => document.sources.get(node)?.[0].object.constructor;
    return (
      isPlainObject(old) &&
      isPlainObject(fresh) &&
      (!before.shapeOf(old)?.class || classOf(before, old) === classOf(after, fresh)) &&
      (old === before.data || before.idOf(old) === after.idOf(fresh))
    );
  }

  function compare(old: unknown, fresh: unknown, path: string): void {
    if (Array.isArray(old) && Array.isArray(fresh)) compareLists(old, fresh, path);
    else if (isSameObject(old, fresh)) compareObjects(old as Fields, fresh as Fields, path);
    else if (!sameData(old, fresh)) patch.push({ op: 'replace', path, value: fresh });
  }

  function compareObjects(old: Fields, fresh: Fields, path: string): void {
    for (const key of Object.keys(old))
      if (!Object.hasOwn(fresh, key)) patch.push({ op: 'remove', path: pointerTo(path, key) });
    for (const [key, value] of Object.entries(fresh)) {
      if (Object.hasOwn(old, key)) compare(old[key], value, pointerTo(path, key));
      else patch.push({ op: 'add', path: pointerTo(path, key), value });
    }
  }

  function compareLists(olds: unknown[], news: unknown[], path: string): void {
    const keysOf = (document: Document, items: unknown[]): string[] =>
      items.map((item) => (document.idOf(item) === undefined ? fingerprint(item) : `#${document.idOf(item)}`));
    const { origins, moved } = align(
      keysOf(before, olds),
      keysOf(after, news),
      (old, fresh) => isSameObject(olds[old], news[fresh]) && areAlike(olds[old] as Fields, news[fresh] as Fields),
    );
    const kept = new Set(origins);
    for (let old = olds.length - 1; old >= 0; old--)
      if (!kept.has(old)) patch.push({ op: 'remove', path: pointerTo(path, old) });
    // The list as the operations so far leave it, by old indexes. All before `next` is in its final order, but for items yet to move.
    const list = [...olds.keys()].filter((old) => kept.has(old));
    let next = 0;
    for (const [fresh, old] of origins.entries()) {
      if (old < 0) {
        patch.push({ op: 'add', path: pointerTo(path, next), value: news[fresh] });
        list.splice(next, 0, old);
      } else if (moved.has(fresh)) {
        const from = list.indexOf(old);
        if (from < next) next--;
        list.splice(next, 0, ...list.splice(from, 1));
        if (from !== next) patch.push({ op: 'move', from: pointerTo(path, from), path: pointerTo(path, next) });
      } else next = list.indexOf(old, next);
      next++;
    }
    for (const [fresh, old] of origins.entries()) if (old >= 0) compare(olds[old], news[fresh], pointerTo(path, fresh));
  }

  compare(before.data, after.data, '');
  return patch;
}

function areAlike(old: Fields, fresh: Fields): boolean {
  const keys = Object.keys(fresh);
  return keys.filter((key) => sameData(memberOf(old, key), fresh[key])).length * 2 >= keys.length;
}
