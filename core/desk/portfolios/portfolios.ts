import { InputError } from '../../errors.ts';
import { compact, type Database, write } from '../../store/database.ts';
import { listImports, revertImport } from '../../store/imports.ts';
import {
  ensurePortfolio,
  findPortfolio,
  listPortfolios,
  removePortfolio,
  setPortfolioName,
} from '../../store/portfolios.ts';
import type { ImportEntry, PortfolioInfo } from '../reports.ts';

export function portfoliosOf(db: Database): PortfolioInfo[] {
  return listPortfolios(db).map(({ name, simulated }) => ({ name, simulated }));
}

export function idOf(db: Database, name: string): number {
  const record = findPortfolio(db, name);
  if (!record) throw new InputError(`There is no portfolio "${name}".`);
  return record.id;
}

export function checkNameFree(db: Database, name: string): void {
  if (findPortfolio(db, name))
    throw new InputError(`There is already a portfolio "${name}". Choose another name.`);
}

function changing(db: Database, change: () => void): PortfolioInfo[] {
  write(db, change);
  return portfoliosOf(db);
}

export const createPortfolio = (db: Database, name: string) =>
  changing(db, () => {
    checkNameFree(db, name);
    ensurePortfolio(db, name);
  });

export const renamePortfolio = (db: Database, from: string, to: string) =>
  changing(db, () => {
    if (to !== from) checkNameFree(db, to);
    setPortfolioName(db, idOf(db, from), to);
  });

export function deletePortfolio(db: Database, name: string): PortfolioInfo[] {
  const left = changing(db, () => removePortfolio(db, idOf(db, name)));
  compact(db);
  return left;
}

export function undoImport(db: Database, portfolio: string, id: number): ImportEntry[] {
  write(db, () => {
    if (listImports(db, portfolio)[0]?.id !== id)
      throw new InputError('Only the newest import can be undone. Undo the later ones first.');
    if (!revertImport(db, id))
      throw new InputError('This import is too old to undo. Import the right files over it.');
  });
  return listImports(db, portfolio);
}
