// How engines reach the value of a property.
import type { ClassSettings } from '../declare/declaration';
import type { Access } from '../declare/registry';
import { quote } from '../issues/messages';
import type { Class } from '../types/type';
import { type Fields, setOwn } from '../types/values';
import type { Report } from './faults';
import type { MergedProperty } from './merge';

export interface MemberAccess extends Access {
  readonly readable: boolean;
  readonly settable: boolean;
}

export interface Member extends MergedProperty {
  readonly key: string;
  readonly accessor: PropertyDescriptor | undefined;
  readonly isField: boolean;
  readonly initial: unknown;
}

type Call = (object: object, ...args: unknown[]) => unknown;

export function isVirtual(
  { declaration, inCode, isField, accessor }: Member,
  { virtualAccess }: ClassSettings,
): boolean {
  return declaration.virtual ?? (virtualAccess !== undefined && !inCode && !isField && !accessor);
}

/** `get` and `set` are left out where plain indexing does the job, since engines are faster without them. */
export function memberAccess(
  owner: Class | undefined,
  member: Member,
  settings: ClassSettings,
  report: Report,
): MemberAccess {
  const { key, declaration } = member;
  const callOf = (method: string | ((...args: never[]) => unknown)): Call => {
    if (typeof method === 'function') return method as Call;
    if (typeof owner?.prototype[method] !== 'function' || method in Object.prototype)
      report(`the class has no method ${quote(method)}`);
    return (object, ...args) => (object as Record<string, (...args: unknown[]) => unknown>)[method](...args);
  };
  if (isVirtual(member, settings)) {
    const [get, set] = [callOf(settings.virtualAccess?.get ?? 'get'), callOf(settings.virtualAccess?.set ?? 'set')];
    return {
      get: (object) => get(object, key),
      set: (object, value) => set(object, key, value),
      readable: true,
      settable: true,
    };
  }
  const plain = plainAccess(member);
  if (!declaration.get && !declaration.set) return plain;
  const [get, set] = [declaration.get && callOf(declaration.get), declaration.set && callOf(declaration.set)];
  // A method without its twin leaves the other direction to the field or accessor, if there is one.
  const isReal = Boolean(member.isField || member.accessor || member.access || !owner);
  return {
    get: get ? (object) => get(object) : plain.get,
    set: set || plain.set,
    readable: Boolean(get) || (isReal && plain.readable),
    settable: Boolean(set) || (isReal && plain.settable),
  };
}

function plainAccess({ key, access, accessor }: Member): MemberAccess {
  if (access) return { ...access, readable: access.get !== undefined, settable: access.set !== undefined };
  if (accessor)
    return {
      get: (object) => (object as Fields)[key],
      readable: accessor.get !== undefined,
      settable: accessor.set !== undefined,
    };
  if (!(key in Object.prototype)) return { readable: true, settable: true };
  return {
    get: (object) => (Object.hasOwn(object, key) ? (object as Fields)[key] : undefined),
    set: (object, value) => setOwn(object, key, value),
    readable: true,
    settable: true,
  };
}
