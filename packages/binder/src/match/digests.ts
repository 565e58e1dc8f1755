import { expandedName } from '@treebind/xml';
import { type Element, isText, meaningOf, ownText } from '../trees/nodes';

/** Numbers elements by their content, so that whole subtrees compare at once and without collisions. */
export class Digests {
  private readonly numbers = new Map<unknown, number>();
  private readonly earlier: Digests | undefined;
  private count: number;

  /** What `earlier` has numbered keeps its number, and `earlier` does not grow. */
  constructor(earlier?: Digests) {
    this.earlier = earlier;
    this.count = earlier?.count ?? 0;
  }

  add(element: Element): void {
    let content = `${expandedName(element)}\0${attributeTraits(element).sort().join('\0')}`;
    let state = element.note.owner ? `${this.numberOf(element.note.owner)}` : '';
    if (element.note.isNode && element.attributes.length > 1)
      state += `@${element.attributes.map(expandedName).join('\0')}`;
    for (const child of element.children) {
      if (isText(child)) content += `\0"${meaningOf(child.value, element.note.text)}`;
      else {
        this.add(child);
        content += `\0<${child.content}`;
        state += ` ${child.state}`;
      }
    }
    element.content = this.numberOf(content);
    element.state = state ? this.numberOf(`${element.content} ${state}`) : element.content;
  }

  private numberOf(key: unknown): number {
    const known = this.earlier?.numbers.get(key) ?? this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, ++this.count);
    return this.count;
  }
}

function attributeTraits({ attributes, note }: Element): string[] {
  return attributes.map((attribute) => {
    const name = expandedName(attribute);
    return `@${name}=${meaningOf(attribute.value, note.attributes?.get(name))}`;
  });
}

/** The parts of an element by which it can be known again after others of them have changed. */
export function traitsOf(element: Element): Set<string | number> {
  const traits = new Set<string | number>(attributeTraits(element));
  for (const child of element.children) if (!isText(child)) traits.add(child.content);
  const text = ownText(element).trim();
  return text ? traits.add(`"${text}`) : traits;
}
