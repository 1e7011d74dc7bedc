// Built once a warm function.
import { openAwsHost } from '../../shared/hosts/aws/aws-host.ts';
import { createClients } from '../../shared/hosts/aws/clients.ts';
import { resourcesFromEnvironment } from '../../shared/hosts/aws/resources.ts';

export const resources = resourcesFromEnvironment();
export const clients = createClients();
export const host = openAwsHost(clients, resources);
