import { keepChartsDrawn } from './charts/keep-drawn.ts';
import { viewRoot } from './served.ts';

keepChartsDrawn(viewRoot)();
