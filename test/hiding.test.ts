// What a mapping hides stays hidden, by whatever way a value reaches a document.
import {
  createContext,
  define,
  Field,
  fromJson,
  Mapped,
  marshal,
  Transient,
  t,
  toJson,
  XmlAnyElement,
  XmlRootElement,
} from 'treebind';
import { contextOf, FORMATS, issueOf } from './support/calls';

class User {
  @Field(t.string) name = 'a';
  @Field(t.string, { tags: { admin: true } }) role = 'user';
  hash = 'SECRET';
}

describe.each(FORMATS)('in $format', ({ read, write }) => {
  test("a context's access function cannot expose what a class has left out", () => {
    expect(write(new User(), {}, contextOf({ access: () => true }))).not.toContain('SECRET');
  });

  test('toJSON holds until a property is declared', () => {
    @XmlRootElement({ name: 'v' })
    class Login {
      password = 'SECRET';
      @Transient() cache = 1;
      toJSON() {
        return { shown: 'yes' };
      }
    }
    expect(write(new Login())).toBe(write({ shown: 'yes' }));
  });

  test('an instance is no record', () =>
    expect(issueOf(() => write(new User(), { type: t.record(t.unknown) })).code).toBe('type'));

  test('a subclass that hides a property cannot pass for its parent', () => {
    @Mapped({ tag: 'kind', subtypes: () => [Card] })
    class Payment {}
    class Card extends Payment {
      @Field(t.string) number = 'SECRET';
    }
    class MaskedCard extends Card {}
    define(MaskedCard, { properties: { number: { only: 'input' } } });
    expect(issueOf(() => write(new MaskedCard(), { type: Payment })).code).toBe('subtype');
    class MaskedUser extends User {}
    define(MaskedUser, { properties: { role: { transient: true } } });
    expect(
      issueOf(() => write({ user: new MaskedUser() }, { type: t.object({ user: { type: User, flatten: true } }) }))
        .code,
    ).toBe('subtype');
  });

  test('the adapter of a subtype is never passed over', () => {
    class Payment {}
    @Mapped({ typeName: 'card', adapter: t.adapt(t.string, { marshal: () => '***', unmarshal: () => new Card() }) })
    class Card extends Payment {}
    expect(issueOf(() => write(new Card(), { type: Payment })).code).toBe('mapping');
  });

  test('a subclass of a transient class is transient', () => {
    @Mapped({ transient: true })
    class Key {
      value = 'SECRET';
    }
    class Holder {
      key = new (class extends Key {})();
    }
    expect(write(new Holder())).not.toContain('key');
  });

  test('a catch-all property does not echo an excluded one', () => {
    class Open extends User {
      @Field(t.record(t.unknown), { rest: true }) others;
    }
    const context = contextOf({ exclude: ({ tags }) => tags.admin === true });
    expect(read(write({ role: 'admin', note: 'n' }), Open, {}, context).others).toEqual({ note: 'n' });
  });

  test('leaving a property out is no way around its constraints', () => {
    class Form {
      @Field(t.restrict(t.string, { minLength: 1 })) title = '';
    }
    expect(issueOf(() => read(write({}), Form))).toMatchObject({ code: 'facet', path: '$.title' });
  });
});

test('a wildcard element cannot pose as a property', () => {
  class Open extends User {
    @XmlAnyElement() others = [];
  }
  expect(issueOf(() => marshal(fromJson('{"others":[{"role":"admin"}]}', Open)))).toMatchObject({
    code: 'unwritable',
    path: '$.others[0]',
  });
});

test('the default tag gives way to a property of its name, and a stated one must agree with it', () => {
  class Pet {}
  @Mapped({ typeName: 'cat' })
  class Cat extends Pet {
    @Field(t.string) type = 'tabby';
  }
  expect(toJson(new Cat())).toBe('{"@type":"cat","type":"tabby"}');
  const tagged = createContext({ classes: { Pet }, bindings: [{ version: 1, types: { Pet: { tag: 'type' } } }] });
  expect(issueOf(() => tagged.toJson(new Cat())).message).toBe('expected "cat", found "tabby"');
});
