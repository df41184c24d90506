import { useState } from 'react';
import { Article } from './Article.tsx';
import { groupsWith, PAGES, type Place } from './pages.ts';

export default function Manual() {
  const [place, setPlace] = useState<Place>({ page: PAGES[0] });
  const [query, setQuery] = useState('');
  const found = groupsWith(query);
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
        {found.map(({ heading, pages }) => (
          <div key={heading} role="group" aria-label={heading}>
            <h2>{heading}</h2>
            {pages.map((page) => (
              <button
                key={page.path}
                aria-current={page === place.page && 'page'}
                onClick={() => setPlace({ page })}
              >
                {page.title}
              </button>
            ))}
          </div>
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
