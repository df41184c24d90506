import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { namedSeries } from '../../core/numerics/series.ts';
import { kernels, newRecord } from '../../core/numerics/workspace.ts';
import { generateKernels } from '../../scripts/build-kernels.ts';
import { bindingsOf } from '../../scripts/kernel-bindings.ts';

function bindingsFor(fields, parameters = 'span: Span, out: Series, by: f64') {
  const folder = mkdtempSync(join(tmpdir(), 'kernels-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const kernel = `export function scale(${parameters}): void {}`;
  writeFileSync(join(folder, 'index.ts'), `@unmanaged class Span { ${fields} }\n${kernel}`);
  return bindingsOf(join(folder, 'index.ts'));
}

describe('the kernels and their bindings', () => {
  it('are generated from the source as it stands', async () => {
    for (const [path, text] of Object.entries(await generateKernels()))
      expect(readFileSync(path, 'utf8') === text, `run \`npm run kernels\` for ${path}`).toBe(true);
  });

  it("follow the source's order and types", () => {
    expect(bindingsFor('values: Series; days: i32')).toContain("Span: ['values', 'days']");
    const swapped = bindingsFor('days: i32; values: Series');
    expect(swapped).toContain("Span: ['days', 'values']");
    expect(swapped).toContain('Span: { days: number; values: Series }');
    expect(swapped).toContain("scale: (span: Address<'Span'>, out: Series, by: number): void");
  });

  it.each(['level: f64', 'flag: bool', 'values: usize'])('refuse the field %s', (field) => {
    expect(() => bindingsFor(field)).toThrow(`"${field}" must be one of i32, Series`);
  });

  it.each(['a: i32, b: i32, c: i32, d: i32', 'by: f64', 'out: Series'])(
    'refuse a shared kernel with %s',
    (values) => {
      expect(() => bindingsFor('', `from: i32, to: i32, scratch: usize, ${values}`)).toThrow(
        'may take only three',
      );
    },
  );

  it("fill a record by name, whatever the caller's order", () => {
    const fields = Object.entries({
      ...namedSeries(1, 'diagonal', 'linear', 'variance', 'forward'),
      days: 1,
    });
    for (const order of [fields, [...fields].reverse()]) {
      const path = Object.fromEntries(order);
      [path.diagonal[0], path.linear[0]] = [4, 3];
      expect(kernels.integratePath(newRecord('Path', path), 0)).toBeCloseTo((9 / 4 - Math.log(4)) / 2, 12);
    }
  });
});
