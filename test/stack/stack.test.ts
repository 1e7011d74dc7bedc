// One deployment serves every suite, so they are one test file.
import { afterAll, beforeAll } from 'vitest';
import { apiSuite } from './api-suite.ts';
import { bucketSuite } from './bucket-suite.ts';
import { commandSuite } from './command-suite.ts';
import { dataSuite } from './data-suite.ts';
import { deploy, type Deployment } from './deploy.ts';
import { scaleSuite } from './scale-suite.ts';

let deployment: Deployment | undefined;
const deployed = (): Deployment => deployment!;

beforeAll(async () => {
  deployment = await deploy();
});
afterAll(() => deployment?.close());

bucketSuite(deployed);
commandSuite();
apiSuite(deployed);
scaleSuite(deployed);
dataSuite(deployed);
