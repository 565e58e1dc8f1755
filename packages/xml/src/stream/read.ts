import {
  ChunkDecoder,
  INVALID,
  type Input,
  latin1,
  type Model,
  type QName,
  Run,
  refuse,
  type SelectOptions,
  type Shape,
  stepsOf,
  TextWindow,
  type Transform,
} from '@treebind/core';
import type { XmlReadOptions } from '../options';
import { mayBeWatched, readElement } from '../read/document';
import { currentName } from '../read/elements';
import { checkCharacters, detectEncoding } from '../scan/prolog';
import { XmlScanner } from '../scan/scanner';
import { WatchedScanner } from '../watch/scanner';
import { isOnPath, XmlSplitter } from './splitter';

/** The declaration must be whole before it can name the encoding. */
function detectOnceKnown(head: Uint8Array, isLast: boolean): string | undefined {
  return isLast || head.length > 2000 || latin1(head).includes('>') ? detectEncoding(head) : undefined;
}

export function xmlItemReader(
  model: Model,
  shape: Shape | undefined,
  options: XmlReadOptions & SelectOptions,
): Transform<Input, unknown> {
  const path = stepsOf(options.select);
  if (path.length === 0) refuse('usage', "the select option must say where the items are, such as 'batch/order'");
  if (options.parser) refuse('usage', 'the parser option needs the whole document, so a stream cannot have it');
  const run = new Run('xml', options);
  run.scope = 'subtree';
  const decoder = new ChunkDecoder(options.encoding, detectOnceKnown);
  const window = new TextWindow(run);
  const splitter = new XmlSplitter(window, path);
  const scanner = new (mayBeWatched(model, shape, run) ? WatchedScanner : XmlScanner)('', run);
  /** How many of the open elements are on the path. */
  let steps = 0;
  const holders: QName[] = [];
  let index = 0;
  let endsInReturn = false;

  function withLineFeeds(text: string): string {
    const rest = endsInReturn && text[0] === '\n' ? text.slice(1) : text;
    if (text !== '') endsInReturn = text.endsWith('\r');
    return rest.includes('\r') ? rest.replace(/\r\n?/g, '\n') : rest;
  }

  function isItem(): boolean {
    const { depth, element } = scanner;
    steps = Math.min(steps, depth - 1);
    if (steps === depth - 1 && isOnPath(path[steps], element)) {
      if (depth < path.length) holders[steps] = { name: element, namespace: scanner.namespace };
      steps++;
    }
    if (steps === 0)
      run.fail('root', `expected the root element <${path[0]}>, found <${currentName(scanner)}>`, scanner.start);
    return steps === depth && depth === path.length;
  }

  function* readPiece(end: number, isLast: boolean): Iterable<unknown> {
    // The scanner knows that a text is whole by the markup after it.
    scanner.goOnWith((lead) => checkCharacters(window.cut(end, lead), run) + (splitter.endsInText ? '<!---->' : ''));
    while (isLast || scanner.hasMore) {
      const event = scanner.next();
      if (event === 'done') return;
      if (event !== 'start' || !isItem()) continue;
      const item = run.item(index++, () => readElement(model, shape, scanner, options, holders));
      if (item !== INVALID) yield item;
    }
  }

  return function* (chunk, isLast) {
    splitter.add(withLineFeeds(decoder.take(chunk, isLast)));
    for (let end = splitter.next(); end >= 0; end = splitter.next()) yield* readPiece(end, false);
    if (decoder.fault) window.failAtEnd('encoding', decoder.fault);
    if (isLast) yield* readPiece(window.text.length, true);
  };
}
