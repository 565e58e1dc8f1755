import { type Bindings, GRAMMAR, type Model, type Run, type Shape } from '@treebind/core';
import { checkAsXml, type NameScope, type Watcher, type XmlGrammar } from '@treebind/xml';
import type { ComplexType, Schema } from '../components/components';
import { ContentModels } from './content-model';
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

  constructor(load: () => Rules) {
    this.load = load;
  }

  watch(run: Run, names: NameScope, typeName: string | undefined): Watcher {
    this.rules ??= this.load();
    return new SchemaWatcher(this.rules.schema, this.models, run, names, this.rules.types.get(typeName ?? ''));
  }

  check(model: Model, value: unknown, run: Run, shape: Shape | undefined): void {
    checkAsXml(model, value, shape, { schema: { [GRAMMAR]: this } as unknown as Bindings }, run);
  }
}
