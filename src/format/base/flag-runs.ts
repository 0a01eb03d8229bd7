/** The stretches whose flag is set, and that are at least `shortest` long. Both ends are included. */
export function runsOf(flags: boolean[], shortest: number): [first: number, last: number][] {
  const runs: [number, number][] = [];
  flags.forEach((flag, index) => {
    const last = runs.at(-1);
    if (flag && last?.[1] === index - 1) last[1] = index;
    else if (flag) runs.push([index, index]);
  });
  return runs.filter(([first, last]) => last - first + 1 >= shortest);
}
