export const FORMAT_1 = `
  CREATE TABLE portfolios (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL UNIQUE,
    simulated INTEGER NOT NULL DEFAULT 0,
    assets TEXT NOT NULL DEFAULT '[]',
    settings TEXT NOT NULL DEFAULT '{}'
  ) STRICT;

  CREATE TABLE days (
    portfolio INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
    date TEXT NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (portfolio, date)
  ) STRICT;

  CREATE TABLE documents (
    portfolio INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
    name TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (portfolio, name)
  ) STRICT;

  CREATE TABLE imports (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    portfolio INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
    created_at TEXT NOT NULL,
    facts TEXT NOT NULL,
    undo BLOB
  ) STRICT;

  CREATE TABLE forecasts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    portfolio INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
    as_of TEXT NOT NULL,
    cache_key TEXT NOT NULL,
    last_use INTEGER NOT NULL,
    created_at TEXT NOT NULL,
    version TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    start TEXT NOT NULL,
    start_reason TEXT NOT NULL,
    settings TEXT NOT NULL,
    forecast BLOB NOT NULL
  ) STRICT;
  CREATE INDEX forecasts_by_key ON forecasts (portfolio, cache_key);
  CREATE INDEX forecasts_by_day ON forecasts (portfolio, as_of, last_use);
  CREATE INDEX forecasts_by_use ON forecasts (last_use);

  CREATE TABLE details (
    forecast INTEGER PRIMARY KEY REFERENCES forecasts ON DELETE CASCADE,
    detail BLOB NOT NULL
  ) STRICT;

  CREATE TABLE decisions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    forecast INTEGER NOT NULL REFERENCES forecasts ON DELETE CASCADE,
    created_at TEXT NOT NULL,
    path TEXT,
    body TEXT NOT NULL
  ) STRICT;
  CREATE INDEX decisions_by_forecast ON decisions (forecast);

  CREATE TABLE memories (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    portfolio INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
    lineage TEXT NOT NULL,
    as_of TEXT NOT NULL,
    memory BLOB NOT NULL,
    UNIQUE (portfolio, lineage, as_of)
  ) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    portfolio INTEGER NOT NULL REFERENCES portfolios ON DELETE CASCADE,
    key TEXT NOT NULL,
    last_use INTEGER NOT NULL,
    UNIQUE (portfolio, key)
  ) STRICT;

  CREATE TABLE run_days (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    day INTEGER NOT NULL,
    mark TEXT NOT NULL,
    forecast BLOB NOT NULL,
    PRIMARY KEY (run, day)
  ) STRICT;

  CREATE TABLE run_memories (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    day INTEGER NOT NULL,
    mark TEXT NOT NULL,
    memory BLOB NOT NULL,
    PRIMARY KEY (run, day)
  ) STRICT;

  CREATE TABLE backtests (
    portfolio INTEGER PRIMARY KEY REFERENCES portfolios ON DELETE CASCADE,
    report BLOB NOT NULL
  ) STRICT;
  `;
