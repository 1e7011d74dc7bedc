"""On AWS, sqs:SendMessage also covers SendMessageBatch. MiniStack wants a grant that AWS does not have.

This gives it to each role in the emulator, for exactly the queues that the role may send to.
"""

import json
import sys

import boto3

iam = boto3.client("iam", "us-east-1", endpoint_url=sys.argv[1], verify=sys.argv[2])

for role in (each["RoleName"] for each in iam.list_roles()["Roles"]):
    statements = [
        {**statement, "Action": "sqs:SendMessageBatch"}
        for name in iam.list_role_policies(RoleName=role)["PolicyNames"]
        for statement in iam.get_role_policy(RoleName=role, PolicyName=name)["PolicyDocument"]["Statement"]
        if "sqs:SendMessage" in statement.get("Action", [])
    ]
    if statements:
        document = json.dumps({"Version": "2012-10-17", "Statement": statements})
        iam.put_role_policy(RoleName=role, PolicyName="batches", PolicyDocument=document)
