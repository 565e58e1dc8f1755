import type { Limits } from '@treebind/core';
import type { Catalog } from './catalog';
import type { Session, WriteChanges } from './contracts';
import { Originals } from './originals';
import { entityIn, findIn, type Ground, Unit } from './unit';

export function openSession(catalog: Catalog, write: WriteChanges | undefined, limits: Limits | undefined): Session {
  const originals = new Originals(catalog);
  let last: Promise<unknown> = Promise.resolve();
  let waiting = 0;
  const ground: Ground = {
    catalog,
    originals,
    write,
    limits,
    inTurn(work) {
      // With nothing ahead of it, a commit takes the working copies as they are at the call.
      const result = (waiting++ === 0 ? work() : last.then(work)).finally(() => waiting--);
      last = result.catch(() => {});
      return result;
    },
  };
  return {
    add: (object, options) =>
      catalog.anatomy.guard(() => originals.add(entityIn(catalog, object, options)).object as typeof object),
    find: (type, id) => catalog.anatomy.guard(() => findIn(catalog, originals, type, id)),
    begin: () => new Unit(ground),
    transaction: (work) => new Unit(ground).run(work),
    apply: (changes) => new Unit(ground).replay(changes),
  };
}
