import {
  type FamilyMember,
  type FamilyShape,
  type Fields,
  INVALID,
  type Invalid,
  type Model,
  memberOtherwise,
  pickedMember,
  plainProperty,
  plainShape,
  quote,
  scalars,
  shorten,
} from '@treebind/core';
import { expandedName } from '../namespaces';
import type { XmlScanner } from '../scan/scanner';
import { isNil, type Read, type ReaderOf, statedType } from './elements';
import { readUntyped } from './untyped';

export function familyReader(family: FamilyShape, inherited: string, model: Model, readerOf: ReaderOf): Read {
  const { members, base } = family;
  const named = family.style === 'tag' ? byDiscriminator(family, inherited, readerOf) : byType;

  function byType(scanner: XmlScanner): FamilyMember | string | undefined {
    const type = family.style === 'xsi' ? statedType(scanner) : undefined;
    if (!type) return undefined;
    // A base class without a name of its own answers to that of the class.
    const hasName = ({ name, shape }: FamilyMember): boolean =>
      name === undefined ? shape === base && shape.name.toLowerCase() === type.name.toLowerCase() : name === type.name;
    return (
      members.find((member) => hasName(member) && (member.shape.xml.namespace ?? inherited) === type.namespace) ??
      shorten(expandedName(type), 200)
    );
  }

  function memberAt(scanner: XmlScanner): FamilyMember | Invalid {
    const { run, start } = scanner;
    const found = named(scanner);
    if (typeof found === 'object') return found;
    const picked =
      found === undefined && family.pick
        ? pickedMember(family, lookAhead(readUntyped, scanner), model, run, start)
        : undefined;
    return picked ?? memberOtherwise(family, found, family.style === 'tag' ? family.tag : 'xsi:type', run, start);
  }

  return (scanner) => {
    const member = isNil(scanner) && !base.schemaType ? { shape: base } : memberAt(scanner);
    if (member !== INVALID) return readerOf(member.shape, inherited)(scanner);
    scanner.skip();
    return INVALID;
  };
}

/** Gives the member that the discriminator names, or else what it says, for a message. */
function byDiscriminator(
  { members, base, tag }: FamilyShape,
  inherited: string,
  readerOf: ReaderOf,
): (scanner: XmlScanner) => FamilyMember | string | undefined {
  const text = { kind: 'maybe', optional: true, nullable: false, inner: scalars.string } as const;
  const probe = readerOf(
    plainShape(base.name, [
      plainProperty('name', text, { path: tag, classNamespace: base.xml.namespace, namespaces: base.xml.namespaces }),
    ]),
    inherited,
  );
  const attribute = /^@([^:{]+)$/.exec(tag)?.[1];
  return (scanner) => {
    const name = (
      attribute
        ? scanner.attributes.find('', attribute)
        : ((lookAhead(probe, scanner) as Fields).name as string | undefined)
    )?.trim();
    return name === undefined ? undefined : (members.find((member) => member.name === name) ?? quote(name));
  };
}

/** Reads an element whatever its issues, and goes back to its start. */
function lookAhead(read: Read, scanner: XmlScanner): unknown {
  const before = scanner.markBefore();
  const { value } = scanner.run.trial(() => read(scanner), true);
  scanner.reopen(before);
  return value;
}
