/** A small TypeScript project with an alias, a barrel, a long method, and one name that means two things. */
export const HARBOUR = {
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }\n',
  'src/main.ts': `import { depthAt } from '@/lib';
import { Boat } from './boat';

const boat = new Boat();
// depthAt is also a word of this comment
console.log(depthAt(6), 'depthAt', boat.canSail(6));

export const isReady = (thing: any) => thing.canSail(7);
`,
  'src/lib/index.ts': "export * from './tides';\n",
  'src/lib/tides.ts': `/**
 * The depth of the water,
 * in metres.
 */
export function depthAt(hour: number): number {
  return 3 + Math.sin(hour);
}
`,
  'src/legacy.ts': 'function depthAt() {}\ndepthAt();\nexport {};\n',
  'src/boat.ts': `import { depthAt } from './lib/tides';

export class Boat {
  draught = 2;

  // Says whether the keel clears the sand.
  canSail(hour: number): boolean {
    return depthAt(hour) > this.draught;
  }

  log(): void {
${"    console.log('another hour at sea');\n".repeat(120)}  }

  moor(): void {}
}
`,
};
