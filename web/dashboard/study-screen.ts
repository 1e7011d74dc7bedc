import { messageOf } from '../../shared/errors.ts';
import { digestOf } from '../../shared/report/digest.ts';
import { morph } from '../morph.ts';
import { mountReport } from '../mount-report.ts';
import { api, ApiError, upload } from './api.ts';
import { poll } from './poll.ts';
import { studyView, type StudyState, type Upload } from './study-view.ts';

const POLL_MS = 500;

const isMissing = (error: unknown): boolean => error instanceof ApiError && error.status === 404;

/** Takes files dropped anywhere: a near miss would make the browser leave the page to open them. */
function acceptDrops(
  onFiles: (files: File[]) => void,
  root: HTMLElement,
  signal: AbortSignal,
): void {
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    const listener = (event: DragEvent): void => {
      event.preventDefault();
      root.classList.toggle('dragging', type === 'dragover');
      if (type === 'drop') onFiles([...(event.dataTransfer?.files ?? [])]);
    };
    addEventListener(type, listener, { signal });
  }
}

/** One study: its uploads and progress, and its report as it changes. */
export function showStudy(root: HTMLElement, id: string, signal: AbortSignal): void {
  const desk = root.appendChild(document.createElement('div'));
  const report = root.appendChild(document.createElement('div'));
  const showReport = mountReport(report);
  const state: StudyState = { id, uploads: [] };
  let shownVersion: string | null = null;

  function update(change: Partial<StudyState> = {}): void {
    morph(desk, studyView(Object.assign(state, change)));
    report.hidden = !state.progress?.resultVersion;
  }

  async function refresh(): Promise<void> {
    const progress = await api.progress(id).catch((error: unknown) => {
      if (isMissing(error)) update({ progress: undefined });
      throw error;
    });
    update({ progress });
    if (progress.resultVersion === null || progress.resultVersion === shownVersion) return;
    showReport(digestOf(await api.report(id)));
    shownVersion = progress.resultVersion;
  }

  async function send(files: File[]): Promise<void> {
    const uploads: Upload[] = files.map((file) => ({ file, sentBytes: 0 }));
    const underWay = state.uploads.filter(({ failure }) => failure === undefined);
    update({ uploads: [...underWay, ...uploads], notice: undefined });
    for (const entry of uploads) {
      try {
        await upload(id, entry.file, (bytes) => {
          entry.sentBytes = bytes;
          update();
        });
        state.uploads = state.uploads.filter((other) => other !== entry);
      } catch (error) {
        entry.failure = messageOf(error);
      }
      update();
    }
  }

  async function press(button: string): Promise<void> {
    if (button === 'retry') {
      await api.retry(id);
      update({ notice: undefined });
    }
    if (button === 'delete' && confirm(`Delete the study ${id}, with its files and results?`)) {
      await api.remove(id);
      location.assign('#');
    }
  }

  desk.addEventListener('click', ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    press(target.id).catch((error: unknown) => update({ notice: messageOf(error) }));
  });
  desk.addEventListener('change', ({ target }) => {
    if (!(target instanceof HTMLInputElement)) return;
    void send([...(target.files ?? [])]);
    // So that the same file can be chosen again.
    target.value = '';
  });
  acceptDrops((files) => void send(files), desk, signal);

  update();
  void poll({ everyMs: POLL_MS, signal }, refresh, (failure) => update({ failure }));
}
