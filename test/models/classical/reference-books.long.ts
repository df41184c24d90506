import { expect, it } from 'vitest';
import { describeWithShared } from '../../support/shared.ts';
import { referenceBook, rolledLogScore } from './reference-books.ts';

describeWithShared('the wide rivals on the reference books', () => {
  // The book of 448 stocks takes minutes, and is left to the scoreboard's study.
  const books = ['stocks-25', 'etf-29', 'us-10', 'us-30', 'us-100'];
  const cases = books.flatMap((book) => ['ledoit-wolf', 'cm-iewma'].map((model) => [book, model]));
  it.each(cases)(
    'on %s, %s scores within 0.005 an asset of the reference',
    { timeout: 1_800_000 },
    async (book, model) => {
      const { panel, first, rivals } = await referenceBook(book);
      const [score, reference] = [
        await rolledLogScore(model, panel, first),
        rivals[model.replace('-', '_')].logScore,
      ];
      console.log(`${book} ${model}: ${score.toFixed(4)}, against ${reference}`);
      expect(Math.abs(score - reference)).toBeLessThan(0.005);
    },
  );
});
