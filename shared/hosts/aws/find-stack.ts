import { CloudFormationClient, DescribeStacksCommand } from '@aws-sdk/client-cloudformation';
import { codeOf, InputError, messageOf } from '../../errors.ts';
import { CLIENT_SETTINGS } from './clients.ts';
import { outputsSchema, type Outputs } from './resources.ts';

interface DeployedStack {
  outputs: Outputs;
  region: string;
  credentials: CloudFormationClient['config']['credentials'];
}

function remedyFor(error: unknown, name: string, region: string): string {
  if (error instanceof Error && error.name === 'CredentialsProviderError') {
    return `No usable AWS credentials were found (${error.message}). Sign in with the AWS CLI, or set AWS_PROFILE.`;
  }
  if (messageOf(error).includes('does not exist')) {
    return `There is no stack "${name}" in ${region}. Check AWS_REGION, or deploy it with: npx cdk deploy -c stackName=${name}`;
  }
  const cause = messageOf(error) || String(codeOf(error));
  return `The stack "${name}" in ${region} could not be looked up: ${cause}. Check the connection and the credentials.`;
}

/** A deployed stack by its CloudFormation name, in the account and region that the environment names. */
export async function findStack(name: string): Promise<DeployedStack> {
  // The SDK's notice of which Node versions it will drop is for this project, not for its users.
  process.env['AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED'] ??= 'true';
  const client = new CloudFormationClient(CLIENT_SETTINGS);
  const region = await client.config.region().catch(() => {
    throw new InputError('No AWS region is set. Set AWS_REGION to the one that the stack is in.');
  });
  const { Stacks: [stack] = [] } = await client
    .send(new DescribeStacksCommand({ StackName: name }))
    .catch((error: unknown) => {
      throw new InputError(remedyFor(error, name, region));
    });
  const outputs = outputsSchema.safeParse(
    Object.fromEntries((stack?.Outputs ?? []).map((each) => [each.OutputKey, each.OutputValue])),
  );
  if (!outputs.success) {
    throw new InputError(
      `The stack "${name}" (${stack?.StackStatus}) lacks the outputs of a Moodmap stack. Check the name, or deploy it again.`,
    );
  }
  return { outputs: outputs.data, region, credentials: client.config.credentials };
}
