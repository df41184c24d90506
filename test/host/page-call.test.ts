import { expect, it } from 'vitest';
import { calls } from '../../core/desk/api.ts';
import { FileHandles } from '../../host/file-handles.ts';
import { answerPageCall } from '../../host/page-call.ts';

const PATH_FIELDS = Object.entries(calls).flatMap(([name, { input }]) =>
  Object.keys(input.shape)
    .filter((field) => /path|folder|file/i.test(field))
    .map((field) => [name, field]),
);

it('finds the inputs that are paths by their names', () => {
  expect(PATH_FIELDS).toEqual(
    expect.arrayContaining([
      ['import', 'paths'],
      ['forecast', 'paths'],
      ['export', 'path'],
    ]),
  );
});

it.each(PATH_FIELDS)('%s takes as its %s only what the user picked for that use', async (name, field) => {
  const files = new FileHandles();
  const backend = { files, desk: { call: async (_, input) => input } };
  const answer = (value) => answerPageCall(backend, { name, input: { [field]: value } }, {});
  const access = calls[name].paths[field];
  const refusal = {
    failure: { kind: 'input', message: expect.stringContaining('not chosen in this window') },
  };

  expect(await answer(files.grant('a.csv', access).handle)).toEqual({ output: { [field]: 'a.csv' } });
  expect(await answer('a.csv')).toEqual(refusal);
  expect(await answer([files.grant('a.csv', access === 'read' ? 'write' : 'read').handle])).toEqual(refusal);
});
