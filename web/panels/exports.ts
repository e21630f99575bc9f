/** The buttons that save a result as a file. */

import { grouped } from '../../src/base/words.js';
import { type Box, planeBox } from '../../src/plot/view.js';
import { element, make, on, say } from '../dom.js';
import { type Input, MOST_LISTED, nameOf } from '../model.js';
import type { Session } from '../session.js';
import type { Stage } from '../stage/stage.js';
import type { Export } from '../worker/export.js';
import { showError } from './headline.js';

const ENDINGS: Readonly<Record<Export['kind'], string>> = {
  list: '-meetings.csv',
  counts: '-counts.csv',
  faults: '-faults.csv',
  map: '-faults.geojson',
  svg: '-picture.svg',
  png: '-picture.png',
};

/** Milliseconds for which a browser may take to start a download. */
const DOWNLOAD_STARTS = 60_000;

export function wireExports(session: Session, stage: Stage): void {
  const save = async (kind: Export['kind']): Promise<void> => {
    const { view, isFitted } = stage;
    const window: Box | undefined = isFitted ? undefined : planeBox(view, [0, 0, view.width, view.height]);
    const isCut = kind === 'list' && isListCut(session);
    const name = stemOf(session.input) + (isCut ? `-first-${MOST_LISTED}` : '') + ENDINGS[kind];
    const blob = await session.export({ kind, title: nameOf(session.input), window });
    if (!blob) return;
    const link = Object.assign(make('a', ''), { href: URL.createObjectURL(blob), download: name });
    link.click();
    setTimeout((): void => URL.revokeObjectURL(link.href), DOWNLOAD_STARTS);
  };
  for (const kind of Object.keys(ENDINGS) as Export['kind'][]) {
    on(`export-${kind}`, 'click', (): void => void save(kind).catch(showError));
  }
}

export function showExports(session: Session): void {
  const { settings, result } = session;
  for (const button of element('exports').querySelectorAll('button')) {
    button.hidden = (button.dataset.job ?? settings.job) !== settings.job;
    button.disabled = !result;
  }
  const note = `The list holds the first ${grouped(MOST_LISTED)} meetings. The command arcross list gives them all.`;
  say('about-export', isListCut(session) ? note : '');
}

function isListCut({ result }: Session): boolean {
  return result?.job === 'count' && result.findings.intersections + result.findings.overlaps > MOST_LISTED;
}

function stemOf({ sources: [source] }: Input): string {
  return 'file' in source ? source.file.name.replace(/(?<=.)\.\w+(\.gz)?$/, '') : source.family;
}
