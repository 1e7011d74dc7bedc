import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { assetPath } from '../assets.ts';
import { html, type Content } from './html.ts';

interface Page {
  title: string;
  body: Content;
  /** The entry point in web/. */
  script: `${string}-page`;
  /** For the script to read. */
  data?: unknown;
  callsApi?: boolean;
}

/** One file that needs no other. Its policy lets it run its own script, and nothing else. */
export function documentOf({ title, body, script, data, callsApi }: Page): string {
  const code = readFileSync(assetPath('web', `${script}.js`), 'utf8');
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(code).digest('base64')}'`,
    "style-src 'unsafe-inline'",
    'img-src data:',
    `connect-src ${callsApi ? "'self'" : "'none'"}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  // With no "<" in it, no text can end the element that holds the data.
  const json = JSON.stringify(data ?? null).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${html`${title}`.markup} · Moodmap</title>
<link rel="icon" href="data:,">
<style>${readFileSync(assetPath('web', 'style.css'), 'utf8')}</style>
</head>
<body>
<main>
<p class="masthead">Moodmap</p>
<noscript><p class="note">Charts need JavaScript. The findings and tables do not.</p></noscript>
<div id="view">${html`${body}`.markup}</div>
</main>
<script type="application/json" id="data">${json}</script>
<script>${code}</script>
</body>
</html>
`;
}
