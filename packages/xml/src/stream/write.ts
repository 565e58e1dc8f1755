import {
  INVALID,
  indentUnit,
  inView,
  type Model,
  NamedElement,
  objectOf,
  Run,
  refuse,
  type Shape,
  type Transform,
  UNKNOWN,
} from '@treebind/core';
import type { XmlWriteOptions } from '../options';
import { WatchedPrinter } from '../watch/printer';
import { prepareDocument, writeXml } from '../write/document';

export interface ItemOption {
  /** The name of each item's element. By default it is the root element of its class, or `item`. */
  readonly item?: string;
}

export function xmlItemWriter(
  model: Model,
  type: Shape | undefined,
  options: XmlWriteOptions & ItemOption,
): Transform<unknown, string> {
  const {
    root = refuse('usage', 'the root option must name the element around the items'),
    namespace = '',
    item,
  } = options;
  // The root is written around a text that no tag can hold, and cut apart there.
  const frame = writeXml(model, '>', UNKNOWN, { ...options, root, validate: false }).takeText();
  const [head, tail] = [frame.slice(0, frame.lastIndexOf('&gt;')), frame.slice(frame.lastIndexOf('&gt;') + 4)];
  const outer = tail.includes(':') ? '' : namespace;
  const standing = { holders: [{ name: root, namespace }] };
  const unit = indentUnit(options.indent);
  const run = new Run('xml', options);
  run.scope = 'subtree';
  /** What wrote the last item, if it can write the next one of that shape too. */
  let spare: (ReturnType<typeof prepareDocument> & { shape: Shape | undefined; home: string | undefined }) | undefined;
  let index = 0;
  let lead = head;

  function optionsFor(shape: Shape): XmlWriteOptions {
    const xml = objectOf(shape)?.xml;
    const name = item ?? xml?.root ?? xml?.defaultRoot ?? (shape.kind === 'choice' ? undefined : 'item');
    return {
      ...options,
      fragment: true,
      doctype: undefined,
      schemaLocation: undefined,
      root: name,
      namespace: xml?.rootNamespace ?? xml?.namespace ?? namespace,
    };
  }

  function prepare(value: unknown, shape: Shape | undefined): NonNullable<typeof spare> {
    spare?.printer.buffer.release();
    const own = optionsFor(shape ?? UNKNOWN);
    const prepared = prepareDocument(model, value, shape, own, run, { standing });
    prepared.printer.nestIn(outer);
    return { ...prepared, shape, home: own.root === undefined ? undefined : own.namespace };
  }

  return (value, isLast) => {
    if (isLast) return [`${lead}${unit && '\n'}${tail}`];
    const shape = type ?? (value instanceof NamedElement ? undefined : inView(model.shapeToWrite(value), options.view));
    const isNamed = value instanceof NamedElement;
    const own = spare && spare.shape === shape && !isNamed ? spare : prepare(value, shape);
    const { printer, print } = own;
    spare = undefined;
    if (run.item(index++, () => print(value)) === INVALID) return [];
    const piece = lead + (unit && `\n${unit}`) + printer.takeFragment();
    // A schema starts afresh for each item, and an item declares only the prefixes that it uses, such as that of its own element.
    const isClean = !(printer instanceof WatchedPrinter) && printer.prefixes.servesOnly(own.home);
    if (isClean && !isNamed) spare = own;
    else printer.buffer.release();
    lead = '';
    return [piece];
  };
}
