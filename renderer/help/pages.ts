const SOURCES = import.meta.glob<string>(['../../docs/*.md', '!**/development.md'], {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** In the order in which a manager meets them. Any other page follows. */
const FIRST = [
  'app',
  'data',
  'formats',
  'layouts',
  'intraday',
  'weights',
  'constraints',
  'exports',
  'unattended',
  'backtest',
  'scores',
  'model',
];

export interface HelpPage {
  name: string;
  title: string;
  text: string;
}

const rank = ({ name }: HelpPage) => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);

export const PAGES: HelpPage[] = Object.entries(SOURCES)
  .map(([path, text]) => {
    const name = path.replace(/^.*\/|\.md$/g, '');
    return { name, title: /^# (.*)/m.exec(text)?.[1] ?? name, text: text.replace(/<!--.*?-->/gs, '') };
  })
  .sort((a, b) => rank(a) - rank(b));

/** The pages that hold every word of the query. */
export function pagesWith(query: string): HelpPage[] {
  const words = query.toLowerCase().split(/\s+/);
  return PAGES.filter(({ text }) => words.every((word) => text.toLowerCase().includes(word)));
}

export interface Place {
  page: HelpPage;
  anchor?: string;
}

/** Where a link on the page `from` leads, or null when that is outside the manual. */
export function placeOf(href: string, from: HelpPage): Place | null {
  const [file, anchor] = href.split('#');
  const page = file ? PAGES.find(({ name }) => `${name}.md` === file) : from;
  return page ? { page, anchor } : null;
}

/** A heading's anchor, as GitHub makes it. */
export const anchorOf = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
