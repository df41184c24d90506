import * as z from 'zod';
import { recall, remember } from './remembered.ts';

const placementSchema = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int().positive(),
  height: z.int().positive(),
  maximized: z.boolean(),
});

/** Where the window stood. The size is the one it has when not maximized. */
export type Placement = z.infer<typeof placementSchema>;
export type Area = Omit<Placement, 'maximized'>;

/** Null when there is none, or it is damaged: a window can always open in the usual place. */
export const readPlacement = (path: string) => recall(path, placementSchema);

export const writePlacement = (path: string, placement: Placement) => remember(path, placement);

/** Moved, and shrunk if need be, to lie wholly on `screen`: the monitor it was on may be gone. */
export function fitInto(screen: Area, wanted: Area): Area {
  const width = Math.min(wanted.width, screen.width);
  const height = Math.min(wanted.height, screen.height);
  return {
    x: Math.max(screen.x, Math.min(wanted.x, screen.x + screen.width - width)),
    y: Math.max(screen.y, Math.min(wanted.y, screen.y + screen.height - height)),
    width,
    height,
  };
}
