import type { WeightsReport } from '../../core/desk/api.ts';
import type { AllocationSettings } from '../../core/portfolio/settings.ts';
import { inWindowWords } from '../data/import-words.ts';
import { fixed, inPercent, whole } from '../format.ts';
import { Panel } from '../ui/Panel.tsx';
import { Table } from '../ui/Table.tsx';
import { NumberInput, NumberRow } from './NumberInput.tsx';
import type { Propose } from './proposer.ts';

const LOT = { min: 1e-9, max: 1e9 };

const grouped = (value: number | null, digits = 0) =>
  value === null
    ? '–'
    : (Number(value.toFixed(digits)) + 0)
        .toLocaleString('en-US', { maximumFractionDigits: digits })
        .replace('-', '−');

interface Props {
  weights: WeightsReport | null;
  settings: AllocationSettings;
  propose: Propose;
}

export function TradesPanel({ weights, settings, propose }: Props) {
  const list = weights?.tradeList;
  const { portfolioValue, lotSize, lotSizes = [] } = settings;
  const isPriced = list?.trades.some(({ price }) => price !== null);
  const inShares = isPriced ? ['Shares', 'Price', 'Lot', 'Shares after'] : [];
  const setLot = (asset: string, size: number | undefined) =>
    propose({
      ...settings,
      lotSizes: [
        ...lotSizes.filter((lot) => lot.asset !== asset),
        ...(size ? [{ asset, lotSize: size }] : []),
      ],
    });
  const controls = (
    <div className="controls">
      <NumberRow
        label="Portfolio value"
        unit=""
        wide
        min={0.01}
        max={1e15}
        placeholder={list ? whole(Math.round(list.portfolioValue)) : 'unknown'}
        value={portfolioValue}
        onChange={(portfolioValue) => propose({ ...settings, portfolioValue })}
      />
      {isPriced && (
        <NumberRow
          label="Lot"
          unit="shares"
          {...LOT}
          placeholder="1"
          value={lotSize}
          onChange={(lotSize) => propose({ ...settings, lotSize })}
        />
      )}
    </div>
  );
  if (weights?.withheld.length) {
    return (
      <Panel title="Trades" note="withheld">
        {weights.withheld.map((reason) => (
          <p key={reason}>{inWindowWords(reason)}</p>
        ))}
      </Panel>
    );
  }
  if (!list) {
    return (
      <Panel title="Trades" controls={controls}>
        <p className="muted">
          {weights
            ? "Give the portfolio's value, or holdings in shares or money, to see what to trade."
            : 'There are no weights to trade to.'}
        </p>
      </Panel>
    );
  }
  return (
    <Panel title="Trades" note="in the currency of the prices" controls={controls}>
      <p>
        Buy {grouped(list.bought)} and sell {grouped(list.sold)}, at a cost of {grouped(list.cost)}. Cash goes
        from {grouped(list.cashBefore)} to {grouped(list.cashAfter)}.{' '}
        {!isPriced && <span className="muted">With prices, the trades are counted in shares too.</span>}
      </p>
      <Table
        className="input-table"
        columns={['Asset', 'Side', 'Value', ...inShares, 'Cost', 'Weight after, %']}
      >
        {list.trades.map(
          ({ asset, value, shares, price, priceDate, finalShares, cost, finalWeight, ...trade }) => (
            <tr key={asset} className={value === 0 ? 'muted' : undefined}>
              <th scope="row">{asset}</th>
              <td>{value === 0 ? 'Hold' : value > 0 ? 'Buy' : 'Sell'}</td>
              <td>{grouped(Math.abs(value))}</td>
              {isPriced && (
                <>
                  <td>{grouped(shares && Math.abs(shares), 6)}</td>
                  <td title={priceDate ?? undefined}>{fixed(price, price && price < 1 ? 6 : 2)}</td>
                  <td>
                    <NumberInput
                      label={`Lot of ${asset}`}
                      {...LOT}
                      placeholder={String(trade.lotSize)}
                      value={lotSizes.find((lot) => lot.asset === asset)?.lotSize}
                      onChange={(size) => setLot(asset, size)}
                    />
                  </td>
                  <td>{grouped(finalShares, 6)}</td>
                </>
              )}
              <td>{grouped(cost)}</td>
              <td>{inPercent(finalWeight)}</td>
            </tr>
          ),
        )}
      </Table>
    </Panel>
  );
}
