#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { run } from './program';

const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));

// A module of classes may have left a timer or a connection open.
run(process.argv.slice(2), process, version).then((code) => process.exit(code));
