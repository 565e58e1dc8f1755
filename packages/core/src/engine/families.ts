// Which member of a family a value or a document is.
import { describeValue, oneOf, quote } from '../issues/messages';
import { describeShape } from '../model/describe';
import { isSubclass, lineage } from '../model/members';
import type { Model } from '../model/model';
import { alike, type FamilyMember, type FamilyShape } from '../model/shape';
import { INVALID, type Invalid, type Run } from '../run/run';
import type { Class } from '../types/type';
import { type Fields, isPlainObject } from '../types/values';

/** The member to write a value as. */
export function memberOfValue(family: FamilyShape, value: unknown, model: Model, run: Run): FamilyMember | Invalid {
  const { members, untagged, fallback } = family;
  if (isPlainObject(value))
    return (
      members.find(({ name }) => name !== undefined && name === (value as Fields)[family.tag]) ??
      untagged ??
      run.mismatch(expectedMember(family), value)
    );
  if (!(value instanceof family.class)) return run.mismatch(describeShape(family), value);
  const owner: Class = Object.getPrototypeOf(value).constructor;
  const member = members.find((candidate) => candidate.class === owner) ?? substituted(family, owner, model);
  if (member && (family.isOpen || member.name !== undefined || member === untagged || member === fallback))
    return member;
  return run.report(
    'subtype',
    `expected ${expectedMember(family)}, found ${describeValue(value)}; list its class in subtypes, or give it a typeName`,
  );
}

/** A subclass that neither adds a property nor hides one can pass for its parent. */
function substituted(family: FamilyShape, owner: Class, model: Model): FamilyMember | undefined {
  const { members, isOpen, class: base } = family;
  if (isOpen)
    return owner === base
      ? undefined
      : { class: owner, name: undefined, shape: alike(family, model.exactShapeOf(owner)) };
  const parent = lineage(owner)
    .map((ancestor) => members.find((member) => member.class === ancestor))
    .findLast(Boolean);
  return parent?.shape.admits?.(owner) ? parent : undefined;
}

/** The member to read where a document names none that is known. `found` is the name that it has, if any. */
export function memberOtherwise(
  family: FamilyShape,
  found: string | undefined,
  label: string,
  run: Run,
  offset: number,
): FamilyMember | Invalid {
  const member = found === undefined ? family.untagged : family.fallback;
  if (member) return member;
  const names = oneOf(family.members.flatMap(({ name }) => (name === undefined ? [] : [quote(name)])));
  return run.report(
    'subtype',
    found === undefined
      ? `expected ${names} in ${label}, which is missing`
      : `expected ${names} in ${label}, found ${found}`,
    offset,
  );
}

/** The member that the class's `pick` function gives for some data. Undefined where it gives none. */
export function pickedMember(
  family: FamilyShape,
  data: unknown,
  model: Model,
  run: Run,
  offset: number,
): FamilyMember | Invalid | undefined {
  let picked: unknown;
  try {
    picked = family.pick?.(data as never, run.callWith([]));
  } catch (error) {
    return run.threw('the pick function', error, offset);
  }
  if (picked === undefined)
    return family.isOpen
      ? (family.untagged ?? run.report('subtype', `no subtype of ${family.name} was picked`, offset))
      : undefined;
  if (!isSubclass(picked, family.class)) {
    run.report(
      'subtype',
      `expected a subclass of ${family.name} from the pick function, found ${(picked as Class | null)?.name ?? describeValue(picked)}`,
      offset,
    );
    return INVALID;
  }
  return (
    family.members.find((member) => member.class === picked) ?? {
      class: picked as Class,
      name: undefined,
      shape: alike(family, model.exactShapeOf(picked as Class)),
    }
  );
}

function expectedMember({ members, name }: FamilyShape): string {
  return `a known subtype of ${name} (${oneOf(members.filter((member) => member.name !== undefined).map(({ shape }) => shape.name))})`;
}
