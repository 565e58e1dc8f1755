// Reads a carrier's despatch note into plain classes, edits it, validates it, and writes it in both formats.
import { readFileSync } from 'node:fs';
import { createContext } from 'treebind';
import { loadBindings } from 'treebind/node';
import { Delivery, Parcel, Party } from './delivery.mjs';

const here = (file) => new URL(file, import.meta.url);
const carrier = createContext({
  classes: { Delivery, Party, Parcel },
  bindings: [loadBindings(here('carrier.xml'))],
  indent: 2,
});

const delivery = carrier.unmarshal(readFileSync(here('despatch-note.xml')));
console.log(`Read delivery ${delivery.number} for ${delivery.receiver.name}: ${delivery.weight} kg`);

const parcel = Object.assign(new Parcel(), {
  barcode: 340123450000000024n,
  contents: 'Maple backs <flamed>',
  kilograms: 186,
});
delivery.parcels.push(parcel);
console.log('\nAfter adding a parcel:');
for (const { path, message } of carrier.validate(delivery).issues) console.log(`  ${path}: ${message}`);

parcel.kilograms = 18.6;
console.log(`After mending its weight: ${carrier.validate(delivery).valid ? 'valid' : 'not valid'}`);

console.log(`\n${carrier.marshal(delivery)}`);
console.log(`\n${carrier.toJson(delivery)}`);
