import { createElement, type ComponentType } from 'react';
import { constraintsIn, type Constraint, type ListKey } from '../../core/portfolio/format/constraints.ts';
import type { Constrain } from './constraints.ts';
import { GroupLimits, type LimitProps } from './GroupLimits.tsx';
import { shownRange } from './NumberInput.tsx';
import { SliderRow } from './SliderRow.tsx';

/** A list needs a control of its own. Null where that is a column of the asset table. */
const LISTS: Record<ListKey, ComponentType<LimitProps> | null> = {
  assetBounds: null,
  groupBounds: GroupLimits,
  excluded: null,
};

function controlOf(constraint: Extract<Constraint, { control: object }>, constrain: Constrain) {
  const { key } = constraint;
  if (constraint.type === 'switch') {
    return (
      <label key={key} className="field">
        <input
          type="checkbox"
          checked={constraint.value ?? false}
          onChange={({ target }) => constrain({ [key]: target.checked || undefined })}
        />
        {constraint.control.label}
      </label>
    );
  }
  return (
    <SliderRow
      key={key}
      {...constraint.control}
      {...shownRange(constraint)}
      value={constraint.value}
      placeholder={String(constraint.fallback || 'none')}
      onChange={(value, moving) => constrain({ [key]: value }, moving)}
    />
  );
}

export function LimitControls(props: LimitProps) {
  const { constraints, weights, constrain } = props;
  const section = (name: 'limits' | 'trading' | 'costs') =>
    constraintsIn(constraints)
      .flatMap((each) => ('control' in each && each.control.section === name ? each : []))
      .sort((a, b) => a.control.place - b.control.place)
      .map((each) => controlOf(each, constrain));
  return (
    <>
      <div className="setting-group" role="group" aria-label="Limits">
        {section('limits')}
      </div>
      <div className="setting-group" role="group" aria-label="Trading">
        {!weights?.current && <p className="muted small-print">A turnover cap and costs need holdings.</p>}
        {section('trading')}
        {Boolean(constraints.costBps) && (
          <>
            {section('costs')}
            <p className="muted small-print">Raise either to trade more for the same cost.</p>
          </>
        )}
      </div>
      {Object.entries(LISTS).map(([key, List]) => List && createElement(List, { key, ...props }))}
    </>
  );
}
