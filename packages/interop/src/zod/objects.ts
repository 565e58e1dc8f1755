import {
  builtinTag,
  type ClassSettings,
  type Fields,
  isSet,
  type Members,
  OTHER_KEYS,
  type PropertySettings,
  quote,
  setOwn,
  type TypeLike,
  t,
} from '@treebind/core';
import { Refusal } from '@treebind/validator';
import type { core } from 'zod';
import { type Absence, absenceOf, allowing, isAllowedNone } from './absence';
import { type Binder, cannotBind, definitionOf, type Schema, type Where } from './binder';
import { issuesOf, onReading, parsed, refined, withOwnChecks } from './checks';
import { objectSettings, propertySettings } from './settings';

interface Member extends Absence {
  readonly key: string;
  readonly schema: Schema;
}

const isObject = (value: unknown): value is Fields => builtinTag(value) === 'Object';
const own = (object: Fields, key: string): unknown => (Object.hasOwn(object, key) ? object[key] : undefined);

/** Binds an object, or an intersection of objects as one. */
export function objectType(schema: Schema, where: Where, binder: Binder): TypeLike {
  const parts = partsOf(schema, where);
  const members = new Map<string, Member>();
  const properties: Members = {};
  for (const def of parts.map(definitionOf)) {
    for (const [key, inner] of Object.entries(def.type === 'object' ? def.shape : {})) {
      if ((members.get(key)?.schema ?? inner) !== inner)
        cannotBind([...where, key], 'both sides of the intersection have this key; use .extend()');
      const type = binder.present(inner, [...where, key]);
      const member = { ...absenceOf(inner), key, schema: inner };
      members.set(key, member);
      setOwn(properties, key, { ...settingsOf(member), type: allowing(type, member) });
    }
  }
  const settings: ClassSettings = Object.assign({}, ...parts.map((part) => objectSettings.get(part)));
  const { catchall } = schema._zod.def as core.$ZodObjectDef;
  const object = catchall
    ? withOtherKeys(properties, settings, catchall, where, binder)
    : t.object(properties, settings);
  return parts.reduce((type, part) => withOwnChecks(type, part, isObject), withAbsences(object, [...members.values()]));
}

/** The objects and intersections that a schema consists of, each after its own parts. */
function partsOf(schema: Schema, where: Where, isPart = false): Schema[] {
  const def = definitionOf(schema);
  if (def.type === 'intersection')
    return [...partsOf(def.left, where, true), ...partsOf(def.right, where, true), schema];
  if (def.type === 'object' && !(isPart && def.catchall)) return [schema];
  return cannotBind(
    where,
    'an intersection can be bound only where each side is an object that is neither strict nor loose',
  );
}

function settingsOf({ key, schema, fills }: Member): PropertySettings {
  let stated: PropertySettings = {};
  for (let at: Schema | undefined = schema; at; at = (at._zod.def as { innerType?: Schema }).innerType)
    stated = { ...(propertySettings.get(at) as PropertySettings), ...stated };
  const usual = fills && !stated.xml ? parsed(schema, undefined) : undefined;
  // Without an element around it, an empty list would be read back as the default.
  const isFilled = Array.isArray(usual) ? usual.length > 0 : isSet(usual) && usual.size > 0;
  return isFilled ? { ...stated, xml: { wrapper: stated.name ?? key, name: 'item' } } : stated;
}

/** An absent property has no value for its own type to see, so its holder checks and fills it. */
function withAbsences(object: TypeLike, members: readonly Member[]): TypeLike {
  const [checked, filled] = [members.filter(({ isChecked }) => isChecked), members.filter(({ fills }) => fills)];
  const check = (value: unknown) =>
    (isObject(value) ? checked : []).flatMap((member) => {
      const held = own(value as Fields, member.key);
      return (isAllowedNone(held, member) ? issuesOf(member.schema, held) : []).map(({ message, path = [] }) => ({
        message,
        path: [member.key, ...path],
      }));
    });
  const fill = (value: unknown): unknown => {
    for (const member of filled) {
      const held = own(value as Fields, member.key);
      const usual = isAllowedNone(held, member) ? parsed(member.schema, held) : undefined;
      if (usual !== undefined) setOwn(value as Fields, member.key, usual);
    }
    return value;
  };
  const type = checked.length > 0 ? refined(object, check) : object;
  return filled.length > 0 ? onReading(type, fill) : type;
}

/** Zod keeps other keys among the declared ones, and treebind in a property of their own. */
function withOtherKeys(
  properties: Members,
  settings: ClassSettings,
  catchall: Schema,
  where: Where,
  binder: Binder,
): TypeLike {
  if (Object.hasOwn(properties, OTHER_KEYS))
    cannotBind(where, `a strict or loose object cannot declare the key ${quote(OTHER_KEYS)}`);
  const other =
    definitionOf(catchall).type === 'never'
      ? refined(t.unknown, () => [{ message: 'this key is not known here' }])
      : binder.whole(catchall, [...where, []]);
  const wire: TypeLike = t.object({ ...properties, [OTHER_KEYS]: { type: t.record(other), rest: true } }, settings);
  return t.adapt(wire, {
    marshal(value: unknown) {
      if (!isObject(value)) return value;
      const [declared, others]: Fields[] = [{}, {}];
      for (const [key, item] of Object.entries(value))
        setOwn(Object.hasOwn(properties, key) ? declared : others, key, item);
      return { ...declared, [OTHER_KEYS]: others };
    },
    unmarshal(read) {
      const { [OTHER_KEYS]: others, ...declared } = read as Fields;
      // A property that documents know by another name must not be set, unchecked, through its own.
      const clashes = Object.keys(others ?? {}).filter((key) => Object.hasOwn(properties, key));
      if (clashes.length > 0)
        throw new Refusal(
          clashes.map((key) => ({ message: 'documents have another name for this property', path: [key] })),
        );
      return { ...declared, ...(others as Fields) };
    },
  });
}
