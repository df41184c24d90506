import type { ComponentProps } from 'react';
import { useBusy } from '../state/context.ts';

type Props = ComponentProps<'button'>;

export function Button({ className, ...props }: Props) {
  return <button className={className ? `button ${className}` : 'button'} {...props} />;
}

/** Disabled while a job runs. */
export function JobButton({ disabled, ...props }: Props) {
  return <Button disabled={useBusy() || disabled} {...props} />;
}
