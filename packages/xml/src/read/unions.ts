import type { UnionShape } from '@treebind/core';
import { acceptChoice, type Choice, chooseBranch, remembered } from '@treebind/validator';
import { typeNameOf } from '../layout/marks';
import { sameName } from '../namespaces';
import type { XmlScanner } from '../scan/scanner';
import { type Read, type ReaderOf, statedType } from './elements';

export function unionReader(shape: UnionShape, inherited: string, readerOf: ReaderOf): Read {
  const readChoice = choiceReader(shape, inherited, readerOf);
  return (scanner) => {
    const { run, start } = scanner;
    const before = scanner.markBefore();
    const choice = readChoice(scanner);
    if (choice.index < 0 || !run.heldBack || run.inTrial) return acceptChoice(choice, run, start);
    scanner.reopen(before);
    return readerOf(shape.branches[choice.index], inherited)(scanner);
  };
}

/** Tries the branches on an element: those that its `xsi:type` names, or else all. */
export function choiceReader(
  shape: UnionShape,
  inherited: string,
  readerOf: ReaderOf,
): (scanner: XmlScanner) => Choice<unknown> {
  const readers = shape.branches.map((branch) => readerOf(branch, inherited));
  const typeNames = shape.branches.map((branch) => typeNameOf(branch, inherited));
  return (scanner) => {
    const { run } = scanner;
    const type = statedType(scanner);
    const named = typeNames.map((name) => name !== undefined && type !== undefined && sameName(name, type));
    const before = scanner.markBefore();
    const { choice, after } = remembered(scanner, shape, `${before.serial} ${inherited}`, run, () => ({
      choice: chooseBranch(shape, run, (index) => {
        if (!named[index] && named.includes(true)) return run.report('type', 'xsi:type names another type');
        scanner.reopen(before);
        return readers[index](scanner);
      }),
      after: scanner.mark(),
    }));
    scanner.moveTo(after);
    return choice;
  };
}
