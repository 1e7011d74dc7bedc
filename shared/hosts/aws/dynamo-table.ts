import {
  BatchWriteItemCommand,
  ConditionalCheckFailedException,
  GetItemCommand,
  PutItemCommand,
  QueryCommand,
  UpdateItemCommand,
  type AttributeValue,
  type DynamoDBClient,
  type WriteRequest,
} from '@aws-sdk/client-dynamodb';
import type { Item, Page, PageOptions, Table } from '../../pipeline/stores.ts';
import { backOff, batchesOf } from './batches.ts';

const KEYS_PER_DELETE = 25;

type Attributes = Record<string, AttributeValue>;

function keyOf(partition: string, key: string): Attributes {
  return { pk: { S: partition }, sk: { S: key } };
}

function itemOf({ sk, revision, json, members }: Attributes): Item {
  const key = sk!.S!;
  if (members) return { key, revision: 0, value: members.NS!.length };
  return { key, revision: Number(revision!.N), value: JSON.parse(json!.S!) };
}

/** Values are JSON text, not DynamoDB maps, which would lose the order of their keys. */
export class DynamoTable implements Table {
  readonly #client: DynamoDBClient;
  readonly #name: string;

  constructor(client: DynamoDBClient, name: string) {
    this.#client = client;
    this.#name = name;
  }

  async get(partition: string, key: string): Promise<Item | undefined> {
    const { Item: attributes } = await this.#client.send(
      new GetItemCommand({
        TableName: this.#name,
        Key: keyOf(partition, key),
        ConsistentRead: true,
      }),
    );
    return attributes && itemOf(attributes);
  }

  async put(partition: string, key: string, value: unknown, revision: number): Promise<boolean> {
    const condition =
      revision === 0
        ? { ConditionExpression: 'attribute_not_exists(pk)' }
        : {
            ConditionExpression: 'revision = :revision',
            ExpressionAttributeValues: { ':revision': { N: String(revision) } },
          };
    const attributes = {
      ...keyOf(partition, key),
      revision: { N: String(revision + 1) },
      json: { S: JSON.stringify(value) },
    };
    try {
      await this.#client.send(
        new PutItemCommand({ TableName: this.#name, Item: attributes, ...condition }),
      );
      return true;
    } catch (error) {
      if (error instanceof ConditionalCheckFailedException) return false;
      throw error;
    }
  }

  async addToSet(partition: string, key: string, member: number): Promise<number> {
    const { Attributes: attributes } = await this.#client.send(
      new UpdateItemCommand({
        TableName: this.#name,
        Key: keyOf(partition, key),
        UpdateExpression: 'ADD members :member',
        ExpressionAttributeValues: { ':member': { NS: [String(member)] } },
        ReturnValues: 'ALL_NEW',
      }),
    );
    return attributes!['members']!.NS!.length;
  }

  async page(partition: string, prefix: string, { after, limit }: PageOptions = {}): Promise<Page> {
    // DynamoDB refuses a start key that is empty or outside the prefix, and an empty prefix.
    const start = after?.startsWith(prefix) ? after : undefined;
    if (after && !start && after > prefix) return { items: [] };
    const { Items: found = [], LastEvaluatedKey: last } = await this.#client.send(
      new QueryCommand({
        TableName: this.#name,
        KeyConditionExpression: prefix ? 'pk = :pk AND begins_with(sk, :prefix)' : 'pk = :pk',
        ExpressionAttributeValues: {
          ':pk': { S: partition },
          ...(prefix && { ':prefix': { S: prefix } }),
        },
        ExclusiveStartKey: start ? keyOf(partition, start) : undefined,
        Limit: limit,
        ConsistentRead: true,
      }),
    );
    return { items: found.map(itemOf), ...(last && { next: last['sk']!.S! }) };
  }

  async delete(partition: string, keys: string[]): Promise<void> {
    // A batch may not name a key twice.
    for (const batch of batchesOf([...new Set(keys)], KEYS_PER_DELETE)) {
      await this.#write(batch.map((key) => ({ DeleteRequest: { Key: keyOf(partition, key) } })));
    }
  }

  async #write(requests: WriteRequest[], attempt = 1): Promise<void> {
    const { UnprocessedItems: unprocessed } = await this.#client.send(
      new BatchWriteItemCommand({ RequestItems: { [this.#name]: requests } }),
    );
    const left = unprocessed?.[this.#name] ?? [];
    if (left.length === 0) return;
    await backOff(attempt, `DynamoDB left ${left.length} deletions unprocessed`);
    await this.#write(left, attempt + 1);
  }
}
