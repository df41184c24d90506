import { InputError } from '../../errors.ts';
import { listed } from '../../format.ts';
import { constraintsIn, namesIn } from '../format/constraints.ts';
import type { Limits } from '../format/limits.ts';
import { OBJECTIVES } from '../format/objectives.ts';
import type { Problem } from '../problem.ts';

function requireKnown(kind: string, names: string[], known: string[]): void {
  const unknown = [...new Set(names.filter((name) => !known.includes(name)))];
  if (unknown.length === 0) return;
  const cure = known.length > 0 ? `Choose from ${listed(known)}.` : `Give the assets their ${kind}s first.`;
  const quoted = listed(unknown.map((name) => `"${name}"`));
  throw new InputError(`The constraints name ${quoted}, but the portfolio has no such ${kind}. ${cure}`);
}

export function limitsOf(problem: Problem): Limits {
  const { assets, constraints, groups, objective } = problem;
  requireKnown('asset', namesIn(constraints, 'asset'), assets);
  requireKnown('group', namesIn(constraints, 'group'), [...new Set(groups.map(({ name }) => name))]);

  let limits: Limits = {
    lower: assets.map(() => -Infinity),
    upper: assets.map(() => Infinity),
    longOnly: OBJECTIVES[objective.kind].longOnly ?? false,
    rows: [],
    groups: [],
    maxInvested: Infinity,
    maxGross: Infinity,
    maxTurnover: Infinity,
  };
  for (const { limit, value } of constraintsIn(constraints)) {
    if (!limit || value === undefined) continue;
    const { rows = [], ...changes } = limit(value as never, problem, limits);
    limits = { ...limits, ...changes, rows: [...limits.rows, ...rows] };
  }
  return limits.longOnly ? { ...limits, lower: limits.lower.map((lower) => Math.max(0, lower)) } : limits;
}
