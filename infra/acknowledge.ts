import { Validations } from 'aws-cdk-lib';
import type { IConstruct } from 'constructs';

/** Says why each of these AWS Solutions rules does not apply to `construct`. A test runs cdk-nag. */
export function acknowledge(construct: IConstruct, reasons: Record<string, string>): void {
  for (const [rule, reason] of Object.entries(reasons)) {
    Validations.of(construct).acknowledge({ id: `AwsSolutions-${rule}`, reason });
  }
}
