import { showStudies, type Offer } from './dashboard/studies-screen.ts';
import { showStudy } from './dashboard/study-screen.ts';
import { pageData, viewRoot } from './served.ts';

let current = new AbortController();

/** The study is in the address, so that it can be bookmarked and Back leads to the list. */
function showScreen(): HTMLElement {
  current.abort();
  current = new AbortController();
  // A new root, so that a late answer to the last screen changes nothing that is seen.
  const root = document.createElement('div');
  root.tabIndex = -1;
  viewRoot.replaceChildren(root);
  const id = new URLSearchParams(location.hash.slice(1)).get('study');
  if (id) showStudy(root, id, current.signal);
  else showStudies(root, pageData as Offer, current.signal);
  return root;
}

addEventListener('hashchange', () => showScreen().focus({ preventScroll: true }));
showScreen();
