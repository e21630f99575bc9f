/** The page: it holds the curves, and passes each change on to the count, the cutting and the picture. */
import { TEXT, WHITE } from '../src/plot/colours.js';
import { counted, summaryOf } from '../src/plot/findings.js';
import { colourCurves, markKeys } from '../src/plot/legend.js';
import { drawMarks } from '../src/plot/marks.js';
import type { Surface } from '../src/plot/surface.js';
import { polylinesOf, trackOf } from '../src/plot/trace.js';
import { boxOf, planeX, planeY, type View } from '../src/plot/view.js';
import { Counter, type CountState } from './counter.js';
import { CuttingPanel } from './cutting-panel.js';
import { element, isChecked, listItem, on, say } from './dom.js';
import { wireGestures } from './gestures.js';
import { showLegend } from './legend.js';
import { applyMove, idOf, type Model, moveBy } from './model.js';
import { distanceToCurve, nearestCurve } from './pick.js';
import { wireSources } from './sources.js';
import { Stage } from './stage.js';
import { wireCancel } from './status.js';
import type { Answer } from './worker/count.js';

/** Among more curves than this there is little room to pan by, so a curve must be selected before it can be dragged. */
const MOST_TO_GRAB = 100;
/** How near a pointer must come to a curve, in pixels of the page. */
const REACH = matchMedia('(pointer: coarse)').matches ? 16 : 7;

let model: Model | undefined;
let state: CountState = 'counting';
let selected: number | undefined;

const stage = new Stage(element('stage'), drawOverlay);
const cutting = new CuttingPanel(show);
const counter = new Counter((next: CountState): void => {
  state = next;
  show();
});

function answer(): Answer | undefined {
  return typeof state === 'string' ? undefined : state;
}

function adopt(next: Model): void {
  model = next;
  selected = undefined;
  say('source', next.name);
  element('notes').replaceChildren(...next.notes.map((note: string): HTMLElement => listItem(note)));
  stage.painter.setScene(next.scene);
  cutting.setScene(next.scene);
  stage.frame(boxOf(next.scene), next.yDown);
  startCount();
}

function startCount(): void {
  if (model) counter.start(model, { open: isChecked('open'), joints: isChecked('joints') });
}

function show(): void {
  if (!model) return;
  const size = model.scene.table.count;
  const findings = answer()?.findings;
  const pending = `${counted(size, 'curve')}, ${state === 'stopped' ? 'not counted' : 'counting…'}`;
  say('summary', findings ? summaryOf(size, findings) : pending);
  element('recount').hidden = state !== 'stopped';
  const colouring = cutting.colouring ?? answer() ?? colourCurves(size, model.firstBlue);
  showLegend([...colouring.keys, ...(cutting.colouring ? [] : markKeys(findings?.marks))]);
  stage.painter.setColouring(colouring);
  stage.repaint();
  showSelection(model);
}

function showSelection(shown: Model): void {
  if (selected === undefined) {
    const drag = shown.scene.table.count > MOST_TO_GRAB ? 'Click a curve, then drag it' : 'Drag a curve';
    const lead = cutting.colouring ? 'Click a cell to see its curves' : `${drag} and the count follows`;
    say('selection', `${lead}. Drag elsewhere to pan; scroll or pinch to zoom.`);
    return;
  }
  const own = answer()?.findings.perCurve[selected];
  say('selection', `Curve ${idOf(shown, selected)}${own === undefined ? '' : `: ${counted(own, 'intersection')}`}`);
}

function drawOverlay(surface: Surface, view: View, unit: number): void {
  cutting.draw(surface, view, unit);
  if (model && selected !== undefined) {
    for (const points of polylinesOf(trackOf(model.scene, selected, view), view)) {
      surface.stroke(points, WHITE, 7 * unit);
      surface.stroke(points, TEXT, 3.5 * unit);
    }
  }
  if (!cutting.colouring) drawMarks(surface, answer()?.findings.marks ?? [], view, unit);
}

function select(curve: number | undefined): void {
  selected = curve;
  if (model) showSelection(model);
  stage.redraw();
}

function curveAt(x: number, y: number): number | undefined {
  return model && nearestCurve(model.scene, stage.view, x, y, REACH * stage.unit);
}

function curveToGrab(x: number, y: number): number | undefined {
  if (!model) return undefined;
  const { scene } = model;
  if (selected !== undefined && distanceToCurve(scene, selected, stage.view, x, y) < REACH * stage.unit)
    return selected;
  return scene.table.count > MOST_TO_GRAB ? undefined : curveAt(x, y);
}

function selectAt(x: number, y: number): void {
  if (cutting.colouring) cutting.selectAt(planeX(stage.view, x), planeY(stage.view, y));
  else select(curveAt(x, y));
}

function selectNext(step: number): void {
  const size = model?.scene.table.count;
  if (size) select(((selected ?? (step > 0 ? -1 : 0)) + step + size) % size);
}

function moveSelected(dx: number, dy: number): void {
  if (!model || selected === undefined) return;
  const { scale, yDown } = stage.view;
  const move = moveBy(model.scene.table, selected, dx / scale, (yDown ? dy : -dy) / scale);
  if (!move) return;
  applyMove(model.scene, move);
  counter.follow(move);
  cutting.refresh();
  stage.painter.follow(move);
  stage.repaint();
}

wireCancel();
wireGestures(stage, { curveToGrab, select, selectAt, selectNext, moveSelected });
on('open', 'change', startCount);
on('joints', 'change', startCount);
on('recount', 'click', startCount);
wireSources(adopt);
