// From a value and an edit of its JSON to the edited copy.
import { type Input, isBytes, Run, type Shape, setOwn, UNKNOWN } from '@treebind/core';
import { type JsonInput, type JsonReadOptions, openText, readUntyped } from '@treebind/json';
import type { Anatomy } from '../values/anatomy';
import { copyTree } from '../values/copy';
import { relink } from '../values/inverses';
import { Journal } from '../values/journal';
import { type Link, linksIn } from '../values/links';
import { memberOf, numberOf, sameData } from './data';
import { Document, fieldsIn, type JsonView } from './document';
import { Origins } from './origins';
import { Rebuild } from './rebuild';

export interface Patching {
  readonly anatomy: Anatomy;
  /** The value's shape in the model of the anatomy, in no view. */
  readonly shape: Shape;
  readonly json: JsonView;
  /** Objects outside of the value that references may come to lead to. */
  readonly references: Iterable<object>;
}

export function patched(patching: Patching, value: unknown, edit: (data: unknown) => unknown): unknown {
  const { anatomy, shape, json, references } = patching;
  const [own, copier] = copyTree(anatomy, shape, value);
  const links = linksIn(anatomy, shape, own);
  const offered = [...references].flatMap((object) =>
    linksIn(anatomy, UNKNOWN, copier.copies.get(object) ?? object, () => false),
  );
  const document = new Document(json, own, true);
  const origins = new Origins(document, edit);
  const rebuild = new Rebuild(anatomy, document, origins, json);
  const result = rebuild.read(
    json,
    [...links, ...offered].filter((link) => link.shape.idSpace),
  );
  const after = linksIn(anatomy, shape, result);
  const inside = new Set(after.flatMap(({ object, isReference }) => (isReference ? [] : [object])));
  const isInside = ({ object }: Link): boolean => inside.has(object);
  relink(links.filter(isInside), after.filter(isInside), new Journal(anatomy));
  checkReadOnly(rebuild, origins, () => new Document(json, result, true));
  return result;
}

/** Reading ignores what is only written. A patch may state it only as the result has it, as `diff` does for a computed total. */
function checkReadOnly({ built, run }: Rebuild, origins: Origins, write: () => Document): void {
  let nodes: Map<object, unknown> | undefined;
  for (const { object, shape, node, report } of built) {
    for (const { name, reads, writes, step } of fieldsIn(shape)) {
      const stated = memberOf(node, name);
      if (reads || !writes || (stated === undefined && !origins.kept.has(node))) continue;
      if (sameData(stated, memberOf(origins.of(node), name), true)) continue;
      nodes ??= new Map([...write().sources].map(([written, [source]]) => [source.object, written]));
      if (!sameData(stated, memberOf(nodes.get(object), name), true))
        report('patch', `the property ${[step].flat().join('.')} is read-only`);
    }
  }
  run.atEnd = undefined;
  run.complete(() => {});
}

/** A patch as data. Where it is text, its numbers keep their digits. */
export function patchData(patch: unknown, options: JsonReadOptions): unknown {
  if (typeof patch !== 'string' && !isBytes(patch)) return patch;
  const run = new Run('json', options);
  const input = openText(patch as Input, run);
  return run.result(() => {
    const data = readExactly(input);
    input.finish();
    return data;
  });
}

function readExactly(input: JsonInput): unknown {
  const kind = input.peek();
  if (kind === 'number') return numberOf(input.text());
  if (kind === 'array') {
    const items: unknown[] = [];
    for (let more = input.beginArray(); more; more = input.nextItem()) items.push(readExactly(input));
    return items;
  }
  if (kind !== 'object') return readUntyped(input);
  const object = {};
  for (let more = input.beginObject(); more; more = input.nextMember()) setOwn(object, input.key(), readExactly(input));
  return object;
}
