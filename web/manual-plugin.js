// A Vite plugin that puts the manual beside the page as HTML, so that the page's link to it works wherever it is hosted.
import { readdirSync, readFileSync } from 'node:fs';
import { Marked } from 'marked';

const ROOT = new URL('../', import.meta.url);
const read = (path) => readFileSync(new URL(path, ROOT));
const filesIn = (folder, ending) =>
  readdirSync(new URL(folder, ROOT))
    .filter((name) => name.endsWith(ending))
    .map((name) => folder + name);

/** A heading's anchor, as code hosts make it. */
export const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, '')
    .replaceAll(' ', '-');

const markdown = new Marked({
  walkTokens(token) {
    if (token.type === 'link' && !/^\w+:/.test(token.href)) token.href = token.href.replace(/\.md(?=#|$)/, '.html');
  },
  renderer: {
    heading({ depth, text, tokens }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  },
});

function pageOf(path) {
  const up = '../'.repeat(path.split('/').length - 1);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The arcross manual</title>
<link rel="icon" href="${up}icon.svg">
<link rel="stylesheet" href="${up}style.css">
<header><h1><img src="${up}icon.svg" alt="">arcross</h1><a href="${up}README.html">Contents</a><a href="${up}../index.html">The page</a></header>
<article>${markdown.parse(String(read(path)))}</article>
</html>
`;
}

export const manual = {
  name: 'manual',
  generateBundle() {
    const emit = (path, source) => this.emitFile({ type: 'asset', fileName: `manual/${path}`, source });
    for (const path of ['README.md', ...filesIn('docs/', '.md')]) emit(path.replace(/md$/, 'html'), pageOf(path));
    for (const path of ['LICENSE', 'CITATION.cff', ...filesIn('docs/figures/', ''), ...filesIn('examples/', '')])
      emit(path, read(path));
    emit('icon.svg', read('web/icon.svg'));
    emit('style.css', `${read('web/styles/base.css')}${read('web/styles/manual.css')}`);
  },
};
