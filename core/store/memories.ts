import type { Forecaster } from '../forecast/forecaster.ts';
import type { ModelSettings } from '../forecast/settings.ts';
import { jsonDigest } from '../market/fingerprint.ts';
import { isMemory } from '../mcmc/memory.ts';
import { pack, unpack } from './codec.ts';
import { type Database, selectValue } from './database.ts';
import { loadDocument, saveDocument } from './market-data.ts';
import { ensurePortfolio } from './portfolios.ts';

/** Of standing lineages, and as many again of the others. */
export const LINEAGES_KEPT = 4;
const NEARLY_AS_MANY = 0.9;

/** A lineage is the fits that replace one another's memory: one model on the same assets with the same settings. */
export interface MemoryKey {
  portfolio: string;
  /** The model whose memory it is. For an inherited one, that is not the model of the settings. */
  model: string;
  assets: readonly string[];
  settings: ModelSettings;
  asOf: string;
}

const digest = (value: unknown) => jsonDigest(value).slice(0, 16);

/** Each name begins the next: the same model and assets, then the same chains, then the same in all. */
function parametersOf({ portfolio, model, assets, settings, asOf }: MemoryKey) {
  const { seed, chains, priors, zeroPairs, independentGroups, window } = settings;
  const family = JSON.stringify([model, ...[...assets].sort()]);
  const kin = `${family} ${digest([assets, seed, chains, priors, zeroPairs, independentGroups, window])}`;
  return { portfolio, asOf, family, kin, lineage: `${kin} ${digest(settings)}` };
}

const OF_PORTFOLIO = 'FROM memories WHERE portfolio = (SELECT id FROM portfolios WHERE name = @portfolio)';
const OF_LINEAGE = `${OF_PORTFOLIO} AND lineage = @lineage`;

interface Stored {
  id: number;
  lineage: string;
  asOf: string;
}

/** Those whose lineage begins so, newest first. None has seen a later day, so a look back cannot borrow from its future. */
const storedUnder = (db: Database, { portfolio, asOf }: MemoryKey, prefix: string) =>
  db
    .prepare<[object], Stored>(
      `SELECT id, lineage, as_of AS asOf ${OF_PORTFOLIO} AND instr(lineage, @prefix) = 1 AND as_of <= @asOf
       ORDER BY as_of DESC, id DESC`,
    )
    .all({ portfolio, asOf, prefix });

/** The lineage's own, or else the nearest of its family. */
function ofSameAssets(db: Database, key: MemoryKey): Stored | undefined {
  const { family, kin, lineage } = parametersOf(key);
  const all = storedUnder(db, key, family);
  return (
    all.find((each) => each.lineage === lineage) ??
    all.find((each) => each.lineage.startsWith(kin)) ??
    all.at(0)
  );
}

/**
 * Of the memories that share the most assets, or nearly as many, the newest with these settings.
 * One of the same assets gives way only to a newer one, and never to an experiment on a few of them.
 */
function ofNearestAssets(db: Database, key: MemoryKey): Stored | undefined {
  const wanted = new Set(key.assets);
  const all = storedUnder(db, key, `[${JSON.stringify(key.model)},`).map((each) => {
    const [, ...assets] = JSON.parse(each.lineage.slice(0, each.lineage.lastIndexOf(']') + 1)) as string[];
    return { ...each, shared: assets.filter((asset) => wanted.has(asset)).length };
  });
  const most = Math.max(...all.map(({ shared }) => shared));
  const near = all
    .filter(({ shared }) => shared > 0 && shared >= Math.floor(NEARLY_AS_MANY * most))
    .sort((a, b) => b.asOf.localeCompare(a.asOf) || b.shared - a.shared);
  const alike = near.find(({ lineage }) => lineage.endsWith(digest(key.settings)));
  const same = ofSameAssets(db, key);
  // Other settings may be ones that the model cannot continue from.
  const other = alike ?? (same?.lineage.startsWith(parametersOf(key).kin) ? undefined : near.at(0));
  return other && (!same || same.asOf < other.asOf) ? other : same;
}

/** Whether another model's memory, under `otherKey`, is a better start than the model's own nearest. */
function isNearer(other: Stored, otherKey: MemoryKey, own: Stored, key: MemoryKey): boolean {
  const { family, kin, lineage } = parametersOf(key);
  if (own.lineage === lineage || !other.lineage.startsWith(parametersOf(otherKey).kin)) return false;
  const isOfOtherChains = own.lineage.startsWith(family) && !own.lineage.startsWith(kin);
  return isOfOtherChains || own.asOf <= other.asOf;
}

/** The memory nearest to the key, which the model may yet refuse. */
export function loadMemory(
  db: Database,
  key: MemoryKey,
  { survivesAssetChanges, inherits }: Pick<Forecaster, 'survivesAssetChanges' | 'inherits'> = {},
): { memory: unknown; damaged: boolean } {
  const read = (found: Stored | undefined) => {
    const bytes = found && selectValue<Buffer>(db, 'SELECT memory FROM memories WHERE id = ?', found.id);
    const memory = bytes && unpack(bytes);
    return { memory, damaged: bytes !== undefined && memory === undefined };
  };
  return db.transaction(() => {
    const own = survivesAssetChanges ? ofNearestAssets(db, key) : ofSameAssets(db, key);
    const loaded = read(own);
    // Only the paper's chains pass between models, and they never displace a memory of another kind.
    if (!inherits || (own && !isMemory(loaded.memory))) return loaded;
    const otherKey = { ...key, model: inherits };
    const other = ofSameAssets(db, otherKey);
    if (!other || (own && !isNearer(other, otherKey, own, key))) return loaded;
    const inherited = read(other);
    return isMemory(inherited.memory) || (inherited.damaged && !own) ? inherited : loaded;
  })();
}

/**
 * A lineage keeps two memories at most: that of its newest day, and that of its last look back.
 * It is standing if it has the saved settings, or comes back for a newer day as a daily script does.
 * Only standing lineages displace standing ones, so no number of experiments costs a morning its warm start.
 */
export function saveMemory(
  db: Database,
  key: MemoryKey,
  memory: unknown,
  { hasSavedSettings, isLookBack }: { hasSavedSettings: boolean; isLookBack: boolean },
): void {
  const parameters = parametersOf(key);
  const id = ensurePortfolio(db, key.portfolio);
  const newest = selectValue<string | null>(db, `SELECT max(as_of) ${OF_LINEAGE}`, parameters);
  let standing = loadDocument(db, key.portfolio, 'standingLineages') ?? [];
  if (hasSavedSettings || (!isLookBack && newest && newest < key.asOf)) {
    standing = [...new Set([parameters.lineage, ...standing])].slice(0, LINEAGES_KEPT);
    saveDocument(db, id, 'standingLineages', standing);
  }

  // Deleting first lets the new memory reuse the old one's pages.
  db.prepare(`DELETE ${OF_LINEAGE} AND (as_of <= @asOf OR as_of < @newest)`).run({ ...parameters, newest });
  db.prepare(
    'INSERT INTO memories (portfolio, lineage, as_of, memory) VALUES (@id, @lineage, @asOf, @memory)',
  ).run({ ...parameters, id, memory: pack(memory) });
  const others = `${OF_PORTFOLIO} AND lineage NOT IN (SELECT value FROM json_each(@standing))`;
  db.prepare(
    `DELETE ${others} AND lineage NOT IN (
       SELECT lineage ${others} GROUP BY lineage ORDER BY max(id) DESC LIMIT ${LINEAGES_KEPT})`,
  ).run({ ...parameters, standing: JSON.stringify(standing) });
}
