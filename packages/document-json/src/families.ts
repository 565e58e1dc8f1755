import {
  type FamilyMember,
  type FamilyShape,
  type Fields,
  INVALID,
  memberOfValue,
  memberOtherwise,
  type ObjectShape,
  pickedMember,
  quote,
} from '@treebind/core';
import { type JsonInput, type Read, readUntyped, type Write } from '@treebind/json';
import { parsePath, XSI_NAMESPACE } from '@treebind/xml';
import { objectReader } from './read';
import type { Codec, DocumentJsonView } from './view';
import { objectWriter } from './write';

/** `xsi:type` is a key of its own, and a discriminator is where its path leads. */
export function familyCodec(family: FamilyShape, inherited: string, view: DocumentJsonView, isRoot = false): Codec {
  const { model, keys } = view;
  const typeKey = family.style === 'xsi' ? keys.attribute({ name: 'type', namespace: XSI_NAMESPACE }) : undefined;
  const nameOf = ({ name, shape }: FamilyMember): string | undefined =>
    name && (typeKey ? keys.element({ name, namespace: shape.xml.namespace ?? inherited }) : name);
  const path = typeKey ? [typeKey] : family.style === 'tag' ? discriminatorKeys(family, inherited, view) : [];

  function lookAhead(input: JsonInput): unknown {
    const before = input.mark();
    const { value } = input.run.trial(() => readUntyped(input), true);
    input.rewind(before);
    return value;
  }

  function foundName(input: JsonInput): string | undefined {
    if (input.peek() !== 'object' || path.length < 2)
      return input.peek() === 'object' && path.length > 0 ? input.findTag(path[0]) : undefined;
    const found = path.reduce((holder, key) => (holder as Fields | undefined)?.[key], lookAhead(input));
    return found === undefined ? undefined : String(found);
  }

  return {
    reader() {
      const readerOf = once((shape): Read => objectReader(shape, inherited, view, typeKey));
      return (input) => {
        const name = foundName(input);
        const { run, start } = input;
        const known =
          name === undefined
            ? family.pick && pickedMember(family, lookAhead(input), model, run, start)
            : family.members.find((member) => nameOf(member) === name);
        const member =
          known ??
          memberOtherwise(
            family,
            name === undefined ? name : quote(name),
            `the key ${quote(path.join('.'))}`,
            run,
            start,
          );
        if (member !== INVALID) return readerOf(member.shape)(input);
        input.skip();
        return INVALID;
      };
    },
    writer() {
      const writerOf = once((shape): Write => {
        const member = family.members.find((candidate) => candidate.shape === shape);
        const name =
          member && (member !== family.untagged || (isRoot && shape.xml.isDerived && !shape.xml.ownsRoot))
            ? nameOf(member)
            : undefined;
        return objectWriter(shape, inherited, view, typeKey && name ? [typeKey, name] : undefined);
      });
      return (value, output) => {
        const member = memberOfValue(family, value, model, output.run);
        return member === INVALID ? output.null() : writerOf(member.shape)(value, output);
      };
    },
  };
}

function discriminatorKeys({ tag, base }: FamilyShape, inherited: string, { keys }: DocumentJsonView): string[] {
  const { steps, end } = parsePath(tag, {
    elements: base.xml.namespace ?? inherited,
    attributes: '',
    namespaces: base.xml.namespaces,
  });
  return [
    ...steps.map((step) => keys.step(step)),
    ...(typeof end === 'object' ? [keys.attribute(end)] : steps.length === 0 ? [keys.text] : []),
  ];
}

function once<T>(build: (shape: ObjectShape) => T): (shape: ObjectShape) => T {
  const built = new WeakMap<ObjectShape, T>();
  return (shape) => {
    if (!built.has(shape)) built.set(shape, build(shape));
    return built.get(shape) as T;
  };
}
