// Reading and writing a document item by item.
import { type Issue, NamedElement, refuse, stepsOf } from '@treebind/core';
import type { InputFile } from '../files/input';
import type { Mapping } from '../mapping/load';
import { type RootChoice, rootsOf, typeOf } from '../mapping/roots';
import { type Selection, selectInJson, selectInXml } from '../mapping/select';
import type { Progress } from '../terminal/progress';
import type { Format } from './formats';
import { jsonReading, jsonWriting, type ReadFlags, xmlReading } from './settings';
import type { WriteFlags } from './whole';

export interface ItemFlags extends ReadFlags, RootChoice {
  readonly select?: string;
}

interface Watch {
  readonly progress: Progress;
  /** Is called once all items of a chunk have been taken. */
  afterChunk?(chunk: Uint8Array): Promise<void>;
  onIssue?(issue: Issue): boolean;
}

/** JSON Lines have no path of their own, so theirs is the one that the items have in XML. */
export function selectionOf(mapping: Mapping, from: Format, { select, type, root }: ItemFlags): Selection {
  const stated = type === undefined ? undefined : typeOf(type);
  if (select === undefined || from === 'json') {
    if (stated) return { type: stated };
    return selectInJson(mapping, rootsOf(mapping, { root }), select ?? '');
  }
  if (stepsOf(select).length === 0) refuse('usage', "--select must say where the items are, such as 'batch/order'");
  return selectInXml(mapping, rootsOf(mapping, { root, mayBeNone: stated !== undefined }), select, stated);
}

export async function* readItems(
  { context }: Mapping,
  input: InputFile,
  from: Format,
  { type }: Selection,
  flags: ItemFlags,
  { progress, afterChunk, onIssue }: Watch,
): AsyncGenerator<unknown, void, undefined> {
  const { select = '' } = flags;
  if (flags.lenient && from !== 'jsonl')
    refuse('usage', '--lenient needs the whole document, so it does not go with --select');
  async function* source(): AsyncGenerator<Uint8Array> {
    for await (const chunk of input.chunks()) {
      yield chunk;
      await afterChunk?.(chunk);
      progress.advance(chunk.length);
    }
  }
  const where = from === 'jsonl' ? { lines: true } : { select, lines: false };
  const items =
    from === 'xml'
      ? context.unmarshalStream(source(), type, { ...xmlReading(flags), select, onIssue })
      : context.fromJsonStream(source(), type, { ...jsonReading(flags), ...where, onIssue });
  for await (const item of items) {
    progress.items++;
    yield item;
  }
}

export async function* writeItems(
  { context }: Mapping,
  items: AsyncIterable<unknown>,
  to: Format,
  { type, root, item }: Selection,
  flags: ItemFlags & WriteFlags,
): AsyncGenerator<string, void, undefined> {
  const { indent, limit, isChecked } = flags;
  if (to !== 'xml')
    yield* context.toJsonStream(items, {
      ...jsonWriting(flags),
      type,
      indent,
      validate: !isChecked,
      lines: to === 'jsonl',
    });
  else {
    const [outer, inner, ...deeper] = stepsOf(flags.select);
    if (inner === undefined || deeper.length > 0 || (outer === '*' && !root))
      refuse('usage', "to write items as XML, --select must name the root element and theirs, as in 'batch/order'");
    async function* named(): AsyncGenerator<unknown> {
      for await (const value of items) yield item ? new NamedElement(item.name, value, item.namespace) : value;
    }
    const frame = {
      root: root?.name ?? outer,
      namespace: (root ?? item)?.namespace,
      item: inner === '*' ? undefined : inner,
    };
    yield* context.marshalStream(named(), { ...frame, type, indent, limits: limit });
  }
  if (to !== 'jsonl') yield '\n';
}

export function nothingSelected({ select }: ItemFlags): Issue[] {
  return select === undefined ? [] : [{ code: 'missing', message: `there are no items at "${select}"`, path: '$' }];
}
