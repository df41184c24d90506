import { memo, useEffect, useRef } from 'react';
import Markdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { anchorOf, imageOf, placeOf, type Place } from './pages.ts';

/** The app's name is the page's first heading, and whatever scrolls must be in reach of the keyboard. */
const BLOCKS: Components = {
  h1: 'h2',
  h2: 'h3',
  h3: 'h4',
  pre: ({ children }) => <pre tabIndex={0}>{children}</pre>,
  table: ({ children }) => (
    <div className="help-table" tabIndex={0}>
      <table>{children}</table>
    </div>
  ),
};

export const Article = memo(function Article({
  place,
  onGo,
}: {
  place: Place;
  onGo: (place: Place) => void;
}) {
  const article = useRef<HTMLElement>(null);
  useEffect(() => {
    const headings = [...(article.current?.querySelectorAll('h3, h4') ?? [])];
    const heading = headings.find(({ textContent }) => anchorOf(textContent) === place.anchor);
    (heading ?? article.current)?.scrollIntoView();
    // A link that was just followed is gone, and the focus with it.
    if (document.activeElement === document.body) article.current?.focus({ preventScroll: true });
  }, [place]);

  const link: Components['a'] = ({ href = '', children }) => {
    const target = placeOf(href, place.page);
    if (!target) return children;
    return (
      <a
        href={href}
        onClick={(event) => {
          event.preventDefault();
          onGo(target);
        }}
      >
        {children}
      </a>
    );
  };

  const image: Components['img'] = ({ src = '', alt }) => {
    const address = imageOf(src, place.page);
    return address ? <img src={address} alt={alt} /> : <em>{alt}</em>;
  };

  return (
    <article className="help-article" ref={article} tabIndex={-1} aria-label={place.page.title}>
      <Markdown remarkPlugins={[remarkGfm]} components={{ ...BLOCKS, a: link, img: image }}>
        {place.page.text}
      </Markdown>
    </article>
  );
});
