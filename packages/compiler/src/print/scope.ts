// The names that one generated file uses, and the imports that they need.
import { type Faults, type Fields, quote, simpleName } from '@treebind/core';
import { className, constantName, NamePool, RESERVED_CLASS_NAMES } from '@treebind/schema';
import { type Module, modulesOf, shortName } from '../modules';
import { References } from '../references';
import type { Program, Unit } from '../units';
import { isIdentifier, line, literal } from './code';

/** What all files of a program share. */
export class Layout {
  readonly program: Program;
  readonly references: References;
  readonly modules: readonly Module[];
  readonly homes = new Map<Unit, Module>();
  readonly identifiers = new Map<Unit, string>();
  /** The constants for namespaces, by URI. */
  readonly namespaces = new Map<string, string>();
  readonly imports: string | undefined;
  readonly faults: Faults;
  private readonly constants = new NamePool([]);

  constructor(program: Program, imports: string | undefined, faults: Faults) {
    this.program = program;
    this.imports = imports;
    this.faults = faults;
    this.references = new References(program);
    this.modules = modulesOf(program, this.references);
    for (const module of this.modules) for (const unit of module.units) this.homes.set(unit, module);
    const pool = new NamePool(RESERVED_CLASS_NAMES);
    for (const unit of program.units) {
      const name = simpleName(unit.name);
      this.identifiers.set(
        unit,
        /^\p{Lu}/u.test(name) && isIdentifier(name)
          ? pool.claim(name, `${name}Type`)
          : pool.claim(className(name), `${className(name)}Type`),
      );
    }
  }

  /** The inherited properties that each class changes in a way that TypeScript does not allow a subclass. */
  readonly hidden = new Map<Unit, readonly string[]>();

  /** Whether any class has the prefixes of the whole schema. */
  sharesPrefixes = false;

  /** Where a table of prefixes is the schema's but for at most one, that one. */
  prefixesLeftOut(table: Fields): string[] | undefined {
    const all = this.program.schema?.prefixes ?? {};
    const left = Object.keys(all).filter((uri) => table[uri] !== all[uri]);
    if (
      left.length > 1 ||
      Object.keys(table).length < 2 ||
      Object.keys(table).length + left.length !== Object.keys(all).length
    )
      return undefined;
    this.sharesPrefixes = true;
    return left;
  }

  namespace(uri: string): string {
    const name =
      this.namespaces.get(uri) ??
      this.constants.claim(constantName(shortName(uri, this.program.prefixes)).replace(/_(?=\d)/g, ''));
    this.namespaces.set(uri, name);
    return name;
  }
}

export class FileScope {
  readonly layout: Layout;
  /** The path that faults are reported at. */
  path = '$';
  private readonly module: Module | undefined;
  private readonly declared = new Set<Unit>();
  /** For each specifier, the names that are imported from it. */
  private readonly imports = new Map<string, Set<string>>();

  constructor(layout: Layout, module?: Module) {
    this.layout = layout;
    this.module = module;
  }

  /** For working out types that are not printed, and so need no imports. */
  aside(): FileScope {
    return Object.assign(new FileScope(this.layout, this.module), { path: this.path });
  }

  /** `name` may start with `type ` or `* as `. */
  use(name: string, from: string): string {
    this.imports.set(from, (this.imports.get(from) ?? new Set<string>()).add(name));
    return name.replace(/^.* /, '');
  }

  nameOf(unit: Unit): string {
    const [home, name] = [this.layout.homes.get(unit) as Module, this.layout.identifiers.get(unit) as string];
    return home === this.module ? name : `${this.use(`* as ${home.name}`, `./${home.name}.js`)}.${name}`;
  }

  declare(unit: Unit): string {
    this.declared.add(unit);
    this.path = unit.name;
    return this.nameOf(unit);
  }

  /** Whether the value of a unit exists by the time that the line at hand runs. */
  isLoaded(unit: Unit): boolean {
    const home = this.layout.homes.get(unit) as Module;
    return home === this.module ? this.declared.has(unit) : !this.module?.cycle.has(home.name);
  }

  namespace(uri: string): string {
    return uri ? `${this.use('* as ns', './namespaces.js')}.${this.layout.namespace(uri)}` : "''";
  }

  /** An export of the user's own module, by a name that may have a Java package before it. */
  foreign(name: string, member?: string): string {
    const { imports, faults } = this.layout;
    const path = [simpleName(name), ...(member === undefined ? [] : [member])];
    if (!path.every(isIdentifier))
      faults.add({ path: this.path }, `${quote(name)} is not declared, and is no name that a module could export`);
    else if (imports === undefined)
      faults.add(
        { path: this.path },
        `${quote(name)} is not declared by any input; give the input that has it, or a module that exports it with the imports option`,
      );
    return [this.use('* as custom', imports ?? ''), ...path].join('.');
  }

  importLines(): string {
    const rank = (from: string): string => `${from.startsWith('.') ? 1 : 0}${from}`;
    return [...this.imports]
      .sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1))
      .map(([from, used]) => {
        const bare = (name: string): string => name.replace('type ', '').toLowerCase();
        const names = [...used]
          .filter((name) => !used.has(name.replace('type ', '')) || !name.startsWith('type '))
          .sort((a, b) => (bare(a) < bare(b) ? -1 : 1));
        const isTypes = names.every((name) => name.startsWith('type '));
        const clause = names[0].startsWith('*')
          ? names[0]
          : {
              open: '{',
              items: isTypes ? names.map((name) => name.slice(5)) : names,
              close: '}',
              separator: ',' as const,
            };
        return line([isTypes ? 'import type ' : 'import ', clause, ` from ${literal(from)};`]);
      })
      .join('');
  }
}
