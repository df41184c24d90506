import './data.css';

export function FileGuide() {
  return (
    <dl className="file-guide">
      <dt>Returns</dt>
      <dd>A CSV file with a date column, then each asset’s daily log return in percent.</dd>
      <dt>Realized covariance</dt>
      <dd>
        A CSV file with a date column, then one for each pair, named like IBM:IBM and IBM:JPM, in percent
        squared.
      </dd>
    </dl>
  );
}
