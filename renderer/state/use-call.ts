import { useEffect, useState } from 'react';
import type { CallName, Input, Output } from '../../core/desk/api.ts';
import { messageOf } from '../format.ts';
import { useSnapshot, useWorkspace } from './context.ts';

export interface Answer<Data> {
  /** While `busy`, still the previous answer, so that a view does not flicker. Undefined after a failure. */
  data: Data | undefined;
  busy: boolean;
  error: string | null;
  retry: () => void;
}

/**
 * Asks a call that changes nothing, and again whenever the input or anything stored changes.
 * Inputs are compared by value; null asks nothing. An answer that a later question has overtaken is dropped.
 */
export function useCall<Name extends CallName>(name: Name, input: Input<Name> | null): Answer<Output<Name>> {
  const { host } = useWorkspace();
  const revision = useSnapshot((snapshot) => snapshot.revision);
  const [attempt, setAttempt] = useState(0);
  const [last, setLast] = useState<{ question: string; data?: Output<Name>; error?: string }>();
  const json = input && JSON.stringify(input);
  const question = `${name} ${revision} ${attempt} ${json}`;

  useEffect(() => {
    if (json === null) return;
    const controller = new AbortController();
    const { signal } = controller;
    host.call(name, JSON.parse(json) as Input<Name>, { signal }).then(
      (data) => signal.aborted || setLast({ question, data }),
      (error: unknown) => signal.aborted || setLast({ question, error: messageOf(error) }),
    );
    return () => controller.abort();
  }, [host, name, json, question]);

  const retry = () => setAttempt(attempt + 1);
  if (json === null) return { data: undefined, busy: false, error: null, retry };
  const busy = last?.question !== question;
  return { data: last?.data, busy, error: busy ? null : (last?.error ?? null), retry };
}
