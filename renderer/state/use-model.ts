import type { ModelInfo } from '../../core/forecast/descriptor.ts';
import { useSnapshot } from './context.ts';
import { useCall } from './use-call.ts';

const NONE: ModelInfo[] = [];

export const useListedModels = () => useSnapshot(({ portfolio }) => portfolio?.models ?? NONE);

/** The command line can choose a variant that is not listed, which goes by its id until it has been looked up. */
export function useModel(id: string | undefined): Partial<ModelInfo> & Pick<ModelInfo, 'label'> {
  const isAsked = (model: ModelInfo) => model.id === id;
  const listed = useListedModels().find(isAsked);
  const unlisted = useCall('models', listed || !id ? null : { including: [id] }).data?.find(isAsked);
  return listed ?? unlisted ?? { label: id ?? '' };
}
