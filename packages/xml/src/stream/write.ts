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
  const unit = indentUnit(options.indent);
  const run = new Run('xml', options);
  run.scope = 'subtree';
  let settings: { shape: Shape | undefined; options: XmlWriteOptions } | undefined;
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

  return (value, isLast) => {
    if (isLast) return [`${lead}${unit && '\n'}${tail}`];
    const shape = type ?? (value instanceof NamedElement ? undefined : inView(model.shapeToWrite(value), options.view));
    if (!settings || settings.shape !== shape) settings = { shape, options: optionsFor(shape ?? UNKNOWN) };
    const { printer, print } = prepareDocument(model, value, shape, settings.options, run);
    printer.nestIn(outer);
    if (run.item(index++, print) === INVALID) return [];
    const piece = lead + (unit && `\n${unit}`) + printer.finish().takeText();
    lead = '';
    return [piece];
  };
}
