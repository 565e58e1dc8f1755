// XML Schema wants each child to match one particle alone, and children of one name to have one type.
import { expandedName } from '@treebind/xml';
import type { Element, Particle } from './outline';

function namesOf({ elements }: Particle): string[] {
  return elements === 'any' ? [] : elements.map(({ name }) => expandedName(name));
}

/** One element for each name, which may be written in any of the ways of its namesakes. */
export function byName(elements: readonly Element[]): Element[] {
  const all = new Map<string, Element>();
  for (const element of elements) {
    const key = expandedName(element.name);
    const known = all.get(key) ?? element;
    all.set(key, {
      name: element.name,
      sources: [...new Map([...known.sources, ...element.sources].map((source) => [source.key, source])).values()],
      nillable: known.nillable || element.nillable,
      default: known.default === element.default ? known.default : undefined,
    });
  }
  return [...all.values()];
}

/** Particles as one, which keeps their number and forgets their order. */
export function pooled(particles: readonly Particle[]): Particle {
  const all = particles.map(({ elements }) => elements);
  return {
    elements: all.includes('any') ? 'any' : byName((all as Element[][]).flat()),
    min: particles.reduce((sum, { min }) => sum + min, 0),
    max: particles.reduce((sum, { max }) => sum + max, 0),
  };
}

function isOpaque({ elements }: Particle): boolean {
  const needsWildcard = ({ sources }: Element): boolean =>
    sources.some((own) => own.isOpaque) ||
    (sources.length > 1 && sources.some((own) => own.mayBeNamed) && sources.some((own) => own.holdsMarks));
  return elements !== 'any' && elements.some(needsWildcard);
}

/** Pools those particles that a validator could not tell apart. */
export function deterministic(given: readonly Particle[]): Particle[] {
  const particles: Particle[] = [];
  for (const particle of given.filter(({ elements, max }) => elements.length > 0 && max > 0)) {
    const names = namesOf(particle);
    const first = particles.findIndex((other) => namesOf(other).some((name) => names.includes(name)));
    const pool = pooled([...(first < 0 ? [] : particles.splice(first)), particle]);
    particles.push(isOpaque(pool) ? { ...pool, elements: 'any' } : pool);
  }
  const wildcard = particles.findIndex(({ elements }) => elements === 'any');
  if (wildcard < 0) return particles;
  const start = particles.slice(0, wildcard).findLastIndex(({ min, max }) => min === max) + 1;
  const { min, max } = particles[wildcard];
  const rest = start === wildcard && min === max ? particles.splice(wildcard + 1) : [];
  return [...particles.slice(0, start), pooled(particles.slice(start)), ...deterministic(rest)];
}

/** Content that allows what any of several allows: one sequence where their orders agree, and else a repeated choice. */
export function eitherOf(contents: readonly (readonly Particle[])[]): Particle[] {
  const keyOf = (particle: Particle): string => namesOf(particle).join(' ');
  const order: string[] = [];
  for (const keys of contents.map((content) => content.map(keyOf))) {
    for (const [at, key] of keys.entries()) {
      const next = keys.slice(at).find((other) => order.includes(other));
      if (next !== key) order.splice(next === undefined ? order.length : order.indexOf(next), 0, key);
    }
    if (keys.some((key, at) => at > 0 && order.indexOf(key) <= order.indexOf(keys[at - 1])))
      return deterministic([{ ...pooled(contents.flat()), min: 0, max: Infinity }]);
  }
  return deterministic(
    order.map((key) => {
      const found = contents.flatMap((content) => content.filter((particle) => keyOf(particle) === key));
      return {
        elements: pooled(found).elements,
        min: found.length < contents.length ? 0 : Math.min(...found.map(({ min }) => min)),
        max: Math.max(...found.map(({ max }) => max)),
      };
    }),
  );
}
