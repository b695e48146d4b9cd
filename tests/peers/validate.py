"""Validate a YAML file against a JSON Schema, as an editor would."""

import argparse
import json
from pathlib import Path

from jsonschema import Draft202012Validator
from ruamel.yaml import YAML

from common import print_json


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("schema", type=Path)
    parser.add_argument("file", type=Path)
    args = parser.parse_args()
    schema = json.loads(args.schema.read_text(encoding="utf-8"))
    Draft202012Validator.check_schema(schema)
    # YAML 1.2, in which `on` is a word and not a truth value.
    document = YAML(typ="safe", pure=True).load(args.file)
    errors = Draft202012Validator(schema).iter_errors(document)
    print_json({"errors": [error.message for error in errors]})


if __name__ == "__main__":
    main()
