import { describe, expect, it } from 'vitest';
import { raggedWindowOf } from '../../../core/forecast/ragged-window.ts';
import { dayOf } from '../../../core/market/calendars/days.ts';
import { historyOf } from '../../../core/models/wide/history.ts';
import { nextDays, weekdayEffects } from '../../../core/models/wide/weekdays.ts';
import { indicesTo, meanOf } from '../../../core/numerics/lists.ts';
import { Random } from '../../../core/numerics/random.ts';
import { bookOf, normals, steadyBook, tradingDates, trueVolatility } from '../../support/steady-books.ts';

const variancesOf = (panel) => historyOf(raggedWindowOf(panel, 1500).data, 21).variances;

describe('variances by regression', () => {
  it('are unbiased where volatility is steady, with ranges that read low or with none', () => {
    const { daily } = variancesOf(steadyBook(6, 1000, { ranged: 3 }));
    daily.forEach((series, i) =>
      expect(Math.abs(meanOf([...series.slice(100)]) / trueVolatility(i) ** 2 - 1)).toBeLessThan(0.15),
    );
  });

  it('follow a moving variance, and expect a burst to fade', () => {
    const random = new Random(4);
    const h = new Float64Array(1000);
    for (let t = 1; t < h.length; t++) h[t] = t >= 995 ? 2.5 : 0.97 * h[t - 1] + 0.2 * random.normal();
    const { daily, ahead } = variancesOf(
      bookOf(indicesTo(6).map(() => normals(1000, random).map((z, t) => z * Math.exp(h[t] / 2)))),
    );
    const days = indicesTo(900).map((n) => 90 + n);
    const level = meanOf(days.map((t) => h[t]));
    const errorOf = (guess) => meanOf(days.map((t) => (guess(t) - h[t]) ** 2));
    expect(errorOf((t) => Math.log(daily[0][t]))).toBeLessThan(0.6 * errorOf(() => level));
    expect(ahead[0][0]).toBeCloseTo(Math.log(daily[0][1000]), 9);
    const [tomorrow, inAWeek, inAMonth] = [0, 4, 20].map((day) => meanOf(ahead[day]));
    expect(tomorrow).toBeGreaterThan(inAWeek);
    expect(inAWeek).toBeGreaterThan(inAMonth);
    expect(inAMonth).toBeGreaterThan(level);
  });

  it('are lower for the weekend of a market that is calm then', () => {
    const tomorrowOf = (days) => {
      const panel = steadyBook(5, days, { week: 7 });
      panel.returns = panel.returns.map((y) => y.map((value, t) => (t % 7 >= 5 ? value / 2 : value)));
      return meanOf(variancesOf(panel).ahead[0]);
    };
    const [friday, saturday] = [704, 705].map(tomorrowOf);
    expect(Math.abs(saturday - friday - Math.log(1 / 4))).toBeLessThan(0.45);
  });
});

describe('weekdays', () => {
  it.each([
    [5, ['2020-02-03', '2020-02-04']],
    [7, ['2020-02-01', '2020-02-02']],
  ])('that follow a Friday are those of a week of %i', (week, next) => {
    const dates = tradingDates(3 * week + 5, week);
    expect(nextDays(dates, 2)).toEqual(next.map(dayOf));
  });

  it('show a planted effect, and none before it has been seen', () => {
    const surprises = Float64Array.from({ length: 2500 }, (_, t) => (t % 5 === 0 ? 20 : 10));
    const effects = weekdayEffects(tradingDates(2500), surprises);
    expect(effects[0]).toBe(0);
    expect(effects[2500] / (0.8 * Math.log(4))).toBeCloseTo(0.95, 1);
    expect(effects[2499] / (-0.2 * Math.log(4))).toBeCloseTo(0.95, 1);
  });
});
