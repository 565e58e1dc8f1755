// RFC 6902 on plain data. Pointers reach own members only, so `__proto__` is a key like any other.
import {
  BindingError,
  describeValue,
  expectedFound,
  type IssueCode,
  isPlainObject,
  oneOf,
  quote,
  setOwn,
} from '@treebind/core';
import { cloneData, memberOf, sameData } from './data';

/** One step of a JSON Patch. `path` and `from` are JSON Pointers into the JSON view. */
export type PatchOperation =
  | { readonly op: 'add' | 'replace' | 'test'; readonly path: string; readonly value: unknown }
  | { readonly op: 'remove'; readonly path: string }
  | { readonly op: 'move' | 'copy'; readonly from: string; readonly path: string };

const NAMES = ['add', 'remove', 'replace', 'move', 'copy', 'test'];

/** Each `copy` can double a document, so a short patch could otherwise fill the memory. */
const MAX_COPIED = 1_000_000;

export function pointerTo(holder: string, key: string | number): string {
  return `${holder}/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

/** Changes the data in place, and gives its root, which may be another. */
export function applyOperations(data: unknown, patch: unknown): unknown {
  const editor = new Editor(data);
  if (!Array.isArray(patch)) return editor.fail(expectedFound('an array of operations', describeValue(patch)));
  for (const [index, operation] of patch.entries()) editor.apply(operation, `patch[${index}]`);
  return editor.root;
}

class Editor {
  root: unknown;
  private place = 'patch';
  private copied = 0;

  constructor(root: unknown) {
    this.root = root;
  }

  fail(message: string, code: IssueCode = 'patch'): never {
    throw new BindingError([{ code, message, path: this.place }]);
  }

  apply(operation: unknown, place: string): void {
    this.place = place;
    if (!isPlainObject(operation)) this.fail(expectedFound('an operation', describeValue(operation)));
    const op = memberOf(operation, 'op') as string;
    if (!NAMES.includes(op)) this.fail(expectedFound(`${oneOf(NAMES.map(quote))} for op`, describeValue(op)));
    const path = this.pointer(operation, 'path');
    if (op === 'remove') this.remove(path);
    else if (op === 'move') this.move(this.pointer(operation, 'from'), path);
    else if (op === 'copy') this.put(path, this.copy(this.get(this.pointer(operation, 'from'))), false);
    else {
      const value = memberOf(operation, 'value');
      if (value === undefined) this.fail(`${op} needs a value`);
      if (op !== 'test') this.put(path, cloneData(value), op === 'replace');
      else this.test(path, value);
    }
  }

  private test(path: readonly string[], value: unknown): void {
    const found = this.find(path);
    if (sameData(found, value, true)) return;
    const reason = found === undefined ? `there is nothing at ${shown(path)}` : `${shown(path)} has another value`;
    this.fail(`the test fails, since ${reason}`, 'conflict');
  }

  private pointer(operation: object, key: string): string[] {
    const text = memberOf(operation, key);
    if (typeof text !== 'string' || (text !== '' && text[0] !== '/') || /~(?![01])/.test(text))
      this.fail(expectedFound(`a JSON Pointer such as "/lines/0" for ${key}`, describeValue(text)));
    return text
      .split('/')
      .slice(1)
      .map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'));
  }

  private find(path: readonly string[]): unknown {
    return path.reduce((node, key) => (Array.isArray(node) ? node[indexOf(key)] : memberOf(node, key)), this.root);
  }

  private get(path: readonly string[]): unknown {
    const value = this.find(path);
    return value === undefined ? this.fail(`there is nothing at ${shown(path)}`) : value;
  }

  private put(path: readonly string[], value: unknown, replaces: boolean): void {
    if (replaces) this.get(path);
    const key = path.at(-1);
    if (key === undefined) {
      this.root = value;
      return;
    }
    const holder = this.get(path.slice(0, -1));
    if (isPlainObject(holder)) setOwn(holder, key, value);
    else if (!Array.isArray(holder)) this.fail(`${shown(path.slice(0, -1))} is neither an object nor an array`);
    else {
      const index = key === '-' ? holder.length : indexOf(key);
      if (!(index <= holder.length))
        this.fail(expectedFound(`an index from 0 to ${holder.length} or "-" at the end of ${shown(path)}`, quote(key)));
      holder.splice(index, replaces ? 1 : 0, value);
    }
  }

  private remove(path: readonly string[]): unknown {
    const [value, holder] = [this.get(path), this.find(path.slice(0, -1))];
    const key = path.at(-1) ?? this.fail('the whole document cannot be removed');
    if (Array.isArray(holder)) holder.splice(indexOf(key), 1);
    else delete (holder as Record<string, unknown>)[key];
    return value;
  }

  private move(from: readonly string[], path: readonly string[]): void {
    if (!from.every((key, index) => key === path[index])) this.put(path, this.remove(from), false);
    else if (from.length < path.length) this.fail(`${shown(from)} cannot be moved into itself`);
    else this.get(from);
  }

  private copy(value: unknown): unknown {
    const pending = [value];
    while (pending.length > 0) {
      const part = pending.pop();
      this.copied += typeof part === 'string' ? 1 + (part.length >> 6) : 1;
      if (this.copied > MAX_COPIED) this.fail(`a patch may copy at most ${MAX_COPIED} values`, 'limit');
      if (Array.isArray(part) || isPlainObject(part)) for (const inner of Object.values(part)) pending.push(inner);
    }
    return cloneData(value);
  }
}

function indexOf(key: string): number {
  return /^(?:0|[1-9]\d*)$/.test(key) ? Number(key) : Number.NaN;
}

function shown(path: readonly string[]): string {
  return quote(path.reduce<string>(pointerTo, ''));
}
