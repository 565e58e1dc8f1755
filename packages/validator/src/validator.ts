import {
  alike,
  bareValue,
  type ChoiceShape,
  type Class,
  compileOnce,
  cycleMessage,
  describeShape,
  entriesOf,
  entryStep,
  INVALID,
  isLayer,
  isPlainObject,
  itemsOf,
  type ListShape,
  linksOf,
  type MapShape,
  type Model,
  memberOfValue,
  NOWHERE,
  type ObjectShape,
  optionOfValue,
  type Run,
  type Shape,
  type TupleShape,
  takeValue,
  type UnionShape,
} from '@treebind/core';
import { isMeantFor, outward } from './layers';
import { acceptChoice, type Choice, chooseBranch, remembered } from './unions';

/** Reports the issues of one value. */
type Check = (value: unknown, run: Run) => void;

/** Walks content trees by a model, and writes nothing. */
export interface Validator {
  check(shape: Shape): Check;
  /** The branch of a union that a value belongs to. */
  choose(shape: UnionShape, value: unknown, run: Run): Choice<void>;
}

export function createValidator(model: Model): Validator {
  const check: (shape: Shape) => Check = compileOnce<Check>((shape) => {
    if (isLayer(shape)) {
      const [pass, inner] = [outward(shape), check(shape.inner)];
      return (value, run) => {
        const passed = pass(value, run);
        if (passed !== INVALID) inner(passed, run);
      };
    }
    switch (shape.kind) {
      case 'scalar':
        return (value, run) => shape.is(value) || run.mismatch(shape.expected, value);
      case 'maybe': {
        const inner = check(shape.inner);
        return (value, run) => (value === undefined && shape.optional) || value === null || inner(value, run);
      }
      case 'unknown':
        return (value, run) => {
          if (value === undefined || value === null) return;
          const actual = model.shapeOfValue(value);
          if (actual) check(actual)(value, run);
          else run.mismatch(describeShape(shape), value);
        };
      case 'union':
        return (value, run) => acceptChoice(choose(shape, value, run), run);
      case 'custom':
        return shape.like ? check(shape.like) : (value, run) => isMeantFor(shape, value, run);
      case 'choice':
        return checkChoice(shape);
      case 'family':
        return (value, run) => {
          const member = memberOfValue(shape, value, model, run);
          if (member !== INVALID) check(member.shape)(value, run);
        };
      case 'object':
        return checkObject(shape);
      case 'map':
      case 'record':
        return checkEntries(shape);
      default:
        return checkItems(shape);
    }
  });

  function choose(shape: UnionShape, value: unknown, run: Run): Choice<void> {
    const decide = (): Choice<void> =>
      chooseBranch(shape, run, (index) => checkBranch(shape.branches[index], value, run));
    return typeof value === 'object' ? remembered(model, shape, value, run, decide) : decide();
  }

  /** An adapter may well convert a value that was never meant for it, so a union heeds what it says it is `for`. */
  function checkBranch(branch: Shape, value: unknown, run: Run): void {
    if (branch.kind !== 'adapted' || isMeantFor(branch, value, run)) check(branch)(value, run);
  }

  function checkChoice(shape: ChoiceShape): Check {
    return (value, run) => {
      const option = optionOfValue(shape, value, run);
      if (typeof option === 'number') check(shape.options[option].property.shape)(bareValue(value), run);
    };
  }

  function checkObject(shape: ObjectShape): Check {
    const { schemaType } = shape;
    if (schemaType) {
      return (value, run) => {
        if (!model.shapeOfInstance(shape, value)) run.mismatch(describeShape(shape), value);
        else if (!run.inTrial && !isBeyondScope(run))
          schemaType.grammar.check(
            model.xmlModel(),
            value,
            run,
            alike(shape, model.xmlModel().shapeOf(shape.class as Class)),
          );
      };
    }
    const properties = shape.properties.filter(({ writes }) => writes);
    const checks = properties.map((property) => check(property.shape));
    const keys = new Set(shape.properties.map(({ key }) => key));
    return (value, run) => {
      const actual = model.shapeOfInstance(shape, value);
      if (actual !== shape) return actual ? check(actual)(value, run) : run.mismatch(describeShape(shape), value);
      const object = value as object;
      if (isBeyondScope(run) || !descend(object, run)) return;
      if (shape.idSpace) linksOf(run).register(shape, object, NOWHERE);
      for (let index = 0; index < properties.length; index++) {
        run.enter(properties[index].step);
        const child = takeValue(object, properties[index], run);
        if (child !== undefined) checks[index](child, run);
        run.leave();
      }
      if (run.inTrial) run.skipped += misfit(shape, keys, object);
      return ascend(object, run);
    };
  }

  function checkItems(shape: ListShape | TupleShape): Check {
    const checks = shape.kind === 'tuple' ? shape.items.map(check) : [check(shape.item)];
    return (value, run) => {
      const items = itemsOf(shape, value, run);
      if (items === INVALID || !descend(value as object, run)) return;
      for (let index = 0; index < items.length; index++) {
        run.enter(index);
        checks[index % checks.length](items[index], run);
        run.leave();
      }
      ascend(value as object, run);
    };
  }

  function checkEntries(shape: MapShape): Check {
    const [checkKey, checkValue] = [check(shape.key), check(shape.value)];
    return (value, run) => {
      const entries = entriesOf(shape, value, run);
      if (entries === INVALID || !descend(value as object, run)) return;
      let index = 0;
      for (const [key, item] of entries) {
        run.enter(entryStep(key, index++));
        checkKey(key, run);
        checkValue(item, run);
        run.leave();
      }
      ascend(value as object, run);
    };
  }

  return { check, choose };
}

/** How badly an object suits a branch that it is valid for: its fields that would be lost, and a class that it is not of. */
function misfit(shape: ObjectShape, keys: ReadonlySet<string>, object: object): number {
  if (shape.class && object instanceof shape.class) return 0;
  const lost = Object.entries(object).filter(([key, value]) => value !== undefined && !keys.has(key)).length;
  return lost + (Boolean(shape.class) === isPlainObject(object) ? 1 : 0);
}

function isBeyondScope(run: Run): boolean {
  return run.scope === 'object' && run.level > 0 && !run.inTrial;
}

/** Enters an object, unless it is one of its own holders. */
function descend(object: object, run: Run): boolean {
  const holders = run.memo<object, number>(descend);
  const level = holders.get(object);
  if (level !== undefined) {
    // A branch cannot be chosen for a cycle, and it would only be reported as a misfit.
    if (run.inTrial) run.fail('cycle', cycleMessage(run.path(level)));
    run.report('cycle', cycleMessage(run.path(level)));
    return false;
  }
  if (holders.size >= run.maxDepth) run.tooDeep();
  holders.set(object, run.level);
  return true;
}

function ascend(object: object, run: Run): void {
  run.memo(descend).delete(object);
}
