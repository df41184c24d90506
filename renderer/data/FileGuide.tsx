import './data.css';

export function FileGuide() {
  return (
    <dl className="file-guide">
      <dt>Daily prices or returns</dt>
      <dd>
        A vendor’s export as CSV, Excel, OpenDocument, Parquet or JSON, zipped or not, in one file or one for
        each asset.
      </dd>
      <dt>Intraday prices</dt>
      <dd>Bars, trades or quotes, or ready-made realized measures. They make the forecast sharper.</dd>
    </dl>
  );
}
