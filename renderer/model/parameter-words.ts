import type { ModelInfo, ParameterWords } from '../../core/forecast/descriptor.ts';

type Parameters = ModelInfo['parameters'] | undefined;

export function familyWords(parameters: Parameters, family: string): ParameterWords {
  return parameters?.[family] ?? { title: family, symbol: family, reading: '' };
}

const NAMED_FAMILIES = 3;

/** The verdict names families by their keys. */
export function withFamilyTitles(message: string, parameters: Parameters): string {
  return message.replace(/(?<=parameters \()[^)]+/, (keys) => {
    const titles = keys.split(', ').map((family) => familyWords(parameters, family).title.toLowerCase());
    return titles.slice(0, NAMED_FAMILIES).join(', ') + (titles.length > NAMED_FAMILIES ? ' and others' : '');
  });
}
