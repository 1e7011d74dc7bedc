import type { Digest } from '../shared/report/digest.ts';
import { mountReport } from './mount-report.ts';
import { pageData, viewRoot } from './served.ts';

mountReport(viewRoot)(pageData as Digest);
