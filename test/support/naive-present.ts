// Certain turns and levels as their rule is worded, on top of the naive first pass. It shares no code with the engine.
import { naivePass } from './naive-trends';

/** Each pass that has a trend, from windows that have all closed. */
export function naivePresent(windows) {
  const { bars, reversals } = naivePass(windows, false);
  const { trend, high, low } = bars.at(-1);
  const [reach, level] = trend > 0 ? [high, low] : [low, high];
  const passes = [{ turns: reversals, trend, reach: reach.value, level: level.value }];
  for (;;) {
    const below = passes.at(-1)!;
    const p = below.turns;
    const steps = p.map(({ value }, i) => (i < 2 ? 0 : Math.sign(value - p[i - 2].value)));
    if (p.length >= 2 && Math.sign(below.reach - p.at(-2).value) === below.trend) steps.push(below.trend);
    const turns = [];
    let own = 0;
    steps.forEach((step, i) => {
      if (step !== 0 && step === -own) {
        const isTied = i % 2 === 1 && steps[i - 1] === 0;
        turns.push(p[i - 1].type === own ? p[isTied ? i - 3 : i - 1] : p[i - 2]);
      }
      own = step || own;
    });
    if (own === 0) return passes;
    const lastOf = (type: number) => p.findLast((turn) => turn.type === type).value;
    const isFurther = below.trend === own && own * (below.reach - lastOf(own)) > 0;
    passes.push({ turns, trend: own, reach: isFurther ? below.reach : lastOf(own), level: lastOf(-own) });
  }
}
