import { expandedName, sameName } from '../namespaces';
import type { XmlName } from './names';

const FEW = 16;

/** The names of the attributes of the open tag, kept so that none is written twice. */
export class AttributeNames {
  implied: { readonly name: XmlName; readonly value: string } | undefined = undefined;
  private readonly few: XmlName[] = [];
  private many = new Set<string>();
  private count = 0;

  clear(): void {
    this.count = 0;
    this.implied = undefined;
  }

  /** Tells whether the name is new. */
  add(name: XmlName): boolean {
    const { few } = this;
    const count = this.count++;
    if (count < FEW) {
      few[count] = name;
      for (let index = 0; index < count; index++) if (sameName(few[index], name)) return false;
      return true;
    }
    if (count === FEW) this.many = new Set(few.map(expandedName));
    return this.many.size < this.many.add(expandedName(name)).size;
  }

  isImplied(name: XmlName, value: string): boolean {
    return this.implied !== undefined && sameName(this.implied.name, name) && this.implied.value === value;
  }
}
