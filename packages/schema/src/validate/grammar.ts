import { type Bindings, GRAMMAR, type Model, type Run, type Shape } from '@treebind/core';
import { checkAsXml, type NameScope, type Standing, type Watcher, type XmlGrammar } from '@treebind/xml';
import type { ComplexType, Schema } from '../components/components';
import { ContentModels } from './content-model';
import { ElementFinder } from './element-finder';
import { SchemaWatcher } from './watcher';

interface Rules {
  readonly schema: Schema;
  /** By the names that their classes know them by. */
  readonly types: ReadonlyMap<string, ComplexType>;
}

/** All that validation keeps of a schema from one call to the next. */
export class SchemaGrammar implements XmlGrammar {
  private readonly load: () => Rules;
  private readonly models = new ContentModels();
  private rules: Rules | undefined;
  private finder: ElementFinder | undefined;

  constructor(load: () => Rules) {
    this.load = load;
  }

  watch(run: Run, names: NameScope, typeName = '', standing: Standing = {}): Watcher {
    this.rules ??= this.load();
    const { schema, types } = this.rules;
    this.finder ??= new ElementFinder(schema);
    const { finder } = this;
    const type = types.get(typeName);
    return new SchemaWatcher(schema, this.models, run, names, {
      type,
      declaration: (name) => finder.at(name, standing, type, run.scope === 'tree'),
    });
  }

  check(model: Model, value: unknown, run: Run, shape: Shape | undefined): void {
    checkAsXml(model, value, shape, { schema: { [GRAMMAR]: this } as unknown as Bindings }, run);
  }
}
