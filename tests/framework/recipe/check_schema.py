"""check_schema.py SCHEMA RECIPE...: prints 1 for each recipe that passes, and 0 for each other."""

import json
import sys

import jsonschema
import yaml

with open(sys.argv[1], encoding="utf-8") as file:
    schema = json.load(file)
jsonschema.Draft7Validator.check_schema(schema)
validator = jsonschema.Draft7Validator(schema)
for path in sys.argv[2:]:
    with open(path, encoding="utf-8") as file:
        print(int(validator.is_valid(yaml.safe_load(file))), end="")
