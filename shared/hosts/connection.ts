import type { Stores } from '../pipeline/host.ts';
import type { ActiveStudy } from '../pipeline/state/study-record.ts';
import type { Study } from '../study/study.ts';

/** How the command reaches a host: this process, or a deployed stack. */
export interface Connection extends Stores {
  /** `study.model` may be a path on this machine. */
  create(id: string, study: Study): Promise<ActiveStudy>;
  upload(id: string, name: string, path: string, onBytes?: (sent: number) => void): Promise<void>;
  /** Resolves when progress is worth reading again. */
  pause(): Promise<void>;
  close(): Promise<void>;
}
