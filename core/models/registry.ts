import { InputError } from '../errors.ts';
import type { ModelDescriptor, ModelInfo } from '../forecast/descriptor.ts';
import type { Task } from '../tasks.ts';

/** In the order in which they are offered. Each loads when it is first needed, so a refresh pays for no rival. */
const REGISTRY: (() => Promise<{ descriptor: ModelDescriptor }>)[] = [
  () => import('./plus/descriptor.ts'),
  () => import('./factor/descriptor.ts'),
  () => import('./mrsv/descriptor.ts'),
  () => import('./crsv/descriptor.ts'),
  () => import('./dcc.ts'),
  () => import('./heavy.ts'),
  () => import('./har.ts'),
  () => import('./ewma.ts'),
  () => import('./ledoit-wolf.ts'),
  () => import('./cm-iewma/descriptor.ts'),
];

async function findFirst<Found>(
  find: (model: ModelDescriptor) => Found | undefined,
): Promise<Found | undefined> {
  for (const load of REGISTRY) {
    const found = find((await load()).descriptor);
    if (found) return found;
  }
  return undefined;
}

export const findModel = (id: string) =>
  findFirst((model) => (model.id === id ? model : model.variants?.find(id)));

export const findModelTask = (name: string): Promise<Task<never, unknown> | undefined> =>
  findFirst(({ tasks }) => tasks.find((task) => task.name === name));

/** The models to offer. */
export async function listModels(): Promise<ModelDescriptor[]> {
  const modules = await Promise.all(REGISTRY.map((load) => load()));
  return modules.flatMap(({ descriptor: model }) => [
    model,
    ...(model.variants?.listed.flatMap((id) => model.variants?.find(id) ?? []) ?? []),
  ]);
}

export async function modelFor(id: string): Promise<ModelDescriptor> {
  const model = await findModel(id);
  if (model) return model;
  const ids = (await listModels()).map((each) => each.id);
  throw new InputError(`There is no model "${id}". Choose one of ${ids.join(', ')}.`);
}

/** As plain data: the models to offer, then any others of `including` that exist. */
export async function describeModels(including: string[]): Promise<ModelInfo[]> {
  const ids = new Set([...(await listModels()).map(({ id }) => id), ...including]);
  const models = await Promise.all([...ids].map(findModel));
  return models
    .filter((model) => !!model)
    .map(({ forecast, cost, tasks, variants, historyNeeded, unsuitedTo, ...info }) => info);
}
