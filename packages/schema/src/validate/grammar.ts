import { type Bindings, GRAMMAR, type Model, type Run, type TypeLike } from '@treebind/core';
import { checkAsXml, type NameScope, type Watcher, type XmlGrammar } from '@treebind/xml';
import type { ComplexType, Schema } from '../components/components';
import { ContentModels } from './content-model';
import { SchemaWatcher } from './watcher';

/** All that validation keeps of a schema from one call to the next. */
export class SchemaGrammar implements XmlGrammar {
  readonly schema: Schema;
  private readonly types: ReadonlyMap<string, ComplexType>;
  private readonly models = new ContentModels();

  constructor(schema: Schema, classNames: ReadonlyMap<ComplexType, string>) {
    this.schema = schema;
    this.types = new Map([...classNames].map(([type, name]) => [name, type]));
  }

  watch(run: Run, names: NameScope, typeName: string | undefined): Watcher {
    return new SchemaWatcher(this.schema, this.models, run, names, this.types.get(typeName ?? ''));
  }

  check(model: Model, value: unknown, run: Run, type: TypeLike | undefined): void {
    checkAsXml(model, value, type && model.shapeOf(type), { schema: { [GRAMMAR]: this } as unknown as Bindings }, run);
  }
}
