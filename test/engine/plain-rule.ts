// The rule for certain turns as the manual words it, worked out afresh from all closed windows. It shares no code with
// the engine.
import { naivePasses } from '../support/naive-trends';

function passAbove({ turns: p, trend: trendBelow, reach: reachBelow }) {
  const n = p.length;
  const steps = p.map(({ value }, i) => (i < 2 ? NaN : Math.sign(value - p[i - 2].value)));
  if (n >= 2 && Math.sign(reachBelow - p[n - 2].value) === trendBelow) steps.push(trendBelow);
  const turns = [];
  let trend = 0;
  for (let i = 2; i < steps.length; i++) {
    if (steps[i] === 0) continue;
    if (steps[i] === -trend) {
      if (p[i - 1].type !== trend) turns.push(p[i - 2]);
      else turns.push(i % 2 === 1 && steps[i - 1] === 0 ? p[i - 3] : p[i - 1]);
    }
    trend = steps[i];
  }
  if (trend === 0) return undefined;
  const last = (type: number) => p.findLast((turn) => turn.type === type).value;
  const furthest = trend > 0 ? Math.max : Math.min;
  return {
    turns,
    trend,
    reach: furthest(last(trend), trendBelow === trend ? reachBelow : last(trend)),
    level: last(-trend),
  };
}

/** The turns, trend, reach and level of pass 1, and of each later pass that has a trend. */
export function plainPresent(closedWindows, { stackWindow = 2, ties = 'standard', passes = Infinity }) {
  const confirmed = naivePasses(closedWindows, stackWindow, ties === 'lua').map(({ bars, reversals }, index) => {
    const { trend = 0, high, low } = bars.findLast(({ known }) => known !== undefined) ?? {};
    const [reach, level] = trend === 0 ? [] : trend > 0 ? [high, low] : [low, high];
    const turns = reversals.filter(({ known }) => known !== undefined);
    return { turns, trend, reach: reach?.value ?? null, level: (index === 0 ? level?.value : null) ?? null };
  });
  if (stackWindow !== 2) return confirmed.filter(({ trend }, index) => index === 0 || trend !== 0).slice(0, passes);
  const all = [confirmed[0]];
  for (let above; all.length < Math.min(passes, 32) && (above = passAbove(all.at(-1)));) all.push(above);
  return all;
}
