import { readFileSync } from 'node:fs';
import { bar, rank } from './rank.js';
import { count, split } from './words.js';

const text = readFileSync(process.argv[2], 'utf8');
const counts = count(split(text));

console.log(rank(counts, 3).map(bar).join('\n'));
