import { useState } from 'react';
import { Article } from './Article.tsx';
import { PAGES, pagesWith, type Place } from './pages.ts';

export default function Manual() {
  const [place, setPlace] = useState<Place>({ page: PAGES[0] });
  const [query, setQuery] = useState('');
  const found = pagesWith(query);
  return (
    <div className="help">
      <nav className="help-contents" aria-label="Manual">
        <input
          className="input"
          type="search"
          aria-label="Search the manual"
          placeholder="Search the manual"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
        />
        {found.map((page) => (
          <button
            key={page.name}
            aria-current={page === place.page && 'page'}
            onClick={() => setPlace({ page })}
          >
            {page.title}
          </button>
        ))}
        {found.length === 0 && (
          <p className="muted" role="status">
            No page has all of these words.
          </p>
        )}
      </nav>
      <Article place={place} onGo={setPlace} />
    </div>
  );
}
