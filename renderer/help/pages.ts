const DOCS = '../../docs/';

/** Help carries the pages directly in these folders. The manual's index gives their groups and order. */
const TEXTS = import.meta.glob<string>(
  ['../../docs/README.md', '../../docs/{guide,reference,methods}/*.md'],
  {
    query: '?raw',
    import: 'default',
    eager: true,
  },
);

const INDEX = TEXTS[`${DOCS}README.md`];

const IMAGES = import.meta.glob<string>('../../docs/{guide,reference,methods}/images/*.png', {
  query: '?url',
  import: 'default',
  eager: true,
});

export interface HelpPage {
  /** Within docs/, such as `guide/holdings.md`. */
  path: string;
  title: string;
  text: string;
}

export interface HelpGroup {
  heading: string;
  pages: HelpPage[];
}

/** A section of the index: its heading on the first line, then a list of links. */
function groupOf(section: string): HelpGroup {
  const pages = [...section.matchAll(/^- \[(.+?)\]\((.+?)\)/gm)]
    .filter(([, , path]) => DOCS + path in TEXTS)
    .map(([, title, path]) => ({ path, title, text: TEXTS[DOCS + path].replace(/<!--.*?-->/gs, '') }));
  return { heading: section.split('\n')[0].trim(), pages };
}

const hasPages = ({ pages }: HelpGroup) => pages.length > 0;

const GROUPS = INDEX.split(/^## /m).slice(1).map(groupOf).filter(hasPages);

export const PAGES = GROUPS.flatMap(({ pages }) => pages);

/** The pages that hold every word of the query, in their groups. */
export function groupsWith(query: string): HelpGroup[] {
  const words = query.toLowerCase().split(/\s+/);
  const matches = ({ text }: HelpPage) => words.every((word) => text.toLowerCase().includes(word));
  return GROUPS.map(({ heading, pages }) => ({ heading, pages: pages.filter(matches) })).filter(hasPages);
}

export interface Place {
  page: HelpPage;
  anchor?: string;
}

const ROOT = 'file:///docs/';

/** The path within docs/ that a link on the page `from` names. Any other address comes back whole. */
const pathOf = (link: string, from: HelpPage) => new URL(link, ROOT + from.path).href.replace(ROOT, '');

/** Where a link on the page `from` leads, or null when that is outside Help. */
export function placeOf(href: string, from: HelpPage): Place | null {
  const [file, anchor] = href.split('#');
  const page = PAGES.find(({ path }) => path === pathOf(file, from));
  return page ? { page, anchor } : null;
}

/** The bundled address of an image on the page `from`. */
export const imageOf = (src: string, from: HelpPage): string | undefined => IMAGES[DOCS + pathOf(src, from)];

/** A heading's anchor, as GitHub makes it. */
export const anchorOf = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
