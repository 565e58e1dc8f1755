// From an XSD to an edited, validated document. `npm run example:xsd` compiles the schema and runs this.
import { readFileSync } from 'node:fs';
import { marshal, unmarshal, validate } from 'treebind';
import { Sailing, Timetable } from './generated/index.js';

const timetable = unmarshal(readFileSync(process.argv[2]), Timetable);

const extra = Sailing.create({ departs: '07:15:00', fare: '12.005', deck: 'vehicles' });
timetable.sailing.push(extra);
for (const { path, message } of validate(timetable).issues) console.log(`${path}: ${message}`);

extra.departs = '09:45:00';
extra.fare = '12.00';
console.log(marshal(timetable, { indent: 2 }));
