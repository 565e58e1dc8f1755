import { describeShape, type Model, type ObjectShape } from '@treebind/core';
import { type Group, layoutOf } from '../layout/layout';
import { mismatch, type Write, type WriterOf } from './elements';
import { slotWriter, type WritePart } from './slots';

export function objectWriter(shape: ObjectShape, inherited: string, model: Model, writerOf: WriterOf): Write {
  const write = groupWriter(layoutOf(shape, inherited).own, model, writerOf);
  const prototype = shape.open ? undefined : (shape.class ?? Object).prototype;
  return (value, printer) => {
    if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== prototype) {
      const actual = model.shapeOfInstance(shape, value);
      if (actual !== shape)
        return actual ? writerOf(actual, inherited)(value, printer) : mismatch(printer, describeShape(shape), value);
    }
    printer.ancestors.push(value as object);
    write(value as object, printer);
    return printer.ancestors.pop();
  };
}

/** Writes the attributes and children of an element that holds properties. */
function groupWriter({ attributes, children }: Group, model: Model, writerOf: WriterOf): WritePart {
  const parts = [...attributes, ...children].flatMap((node) => {
    if (node.kind === 'group') return [wrapperWriter(node, model, writerOf)];
    return node.property.xml.writes ? [slotWriter(node, model, writerOf)] : [];
  });
  const hasText = children.some(({ kind }) => kind === 'text');
  return (object, printer) => {
    if (hasText) printer.keepSpace();
    let present = false;
    for (let index = 0; index < parts.length; index++) if (parts[index](object, printer)) present = true;
    return present;
  };
}

function wrapperWriter(group: Group, model: Model, writerOf: WriterOf): WritePart {
  const write = groupWriter(group, model, writerOf);
  return (object, printer) => {
    printer.start(group.name);
    const present = write(object, printer);
    if (!present) printer.discard();
    printer.end();
    return present;
  };
}
