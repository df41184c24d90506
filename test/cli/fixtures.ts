import { runProgram } from '../../cli/program.ts';
import { Terminal } from '../../cli/terminal.ts';
import { momentsModel, scratch } from '../desk/fixtures.ts';

export function commandLine(overrides = {}) {
  const files = scratch();
  const { forecasterFor, requests } = momentsModel();
  async function mrsv(...args) {
    const result = { out: '', err: '' };
    const terminal = new Terminal(
      { write: (text) => (result.out += text) },
      { write: (text) => (result.err += text) },
    );
    const database = args[0] === 'demo' ? [] : ['--db', files.path('desk.sqlite')];
    const status = await runProgram([...args, ...database], terminal, { forecasterFor, ...overrides });
    return { ...result, status };
  }
  async function json(...args) {
    const { status, out, err } = await mrsv(...args, '--json');
    if (status) throw new Error(err);
    return JSON.parse(out);
  }
  return { ...files, mrsv, json, requests };
}
