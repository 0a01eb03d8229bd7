import { readFileSync } from 'node:fs';
import { count, split } from './words.js';

const text = readFileSync(process.argv[2], 'utf8');
const counts = count(split(text));

console.log(counts);
