// Runs cfn-lint on the stack as it is by default, and with every option.
import { App } from 'aws-cdk-lib';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { EVERY_OPTION, stackWith } from '../test/infra/synthesize.ts';
import { pythonEnvironment } from './python.ts';

/** CDK makes a function depend on the role that it already refers to. */
const REDUNDANT_DEPENDENCY = 'W3005';

const templates = [stackWith(), stackWith(EVERY_OPTION)].map(
  (stack) => App.of(stack)!.synth().getStackArtifact(stack.artifactId).templateFullPath,
);
const bin = pythonEnvironment('cfn-lint', join(import.meta.dirname, 'lint-template.txt'));
const flags = ['--ignore-checks', REDUNDANT_DEPENDENCY, '--template', ...templates];
const { status } = spawnSync(join(bin, 'cfn-lint'), flags, { stdio: 'inherit' });
if (status === 0) console.log(`cfn-lint has nothing to say of ${templates.length} templates.`);
process.exitCode = status ?? 1;
