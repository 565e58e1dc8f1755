// Runs one race: node race.mjs MODULE INDEX [FILE]
import { compare } from './measure.mjs';

const [module, index, file] = process.argv.slice(2);
const { RACES } = await import(module);
const [, , prepare] = RACES[index];
console.log(JSON.stringify(await compare(...(await prepare(file)))));
