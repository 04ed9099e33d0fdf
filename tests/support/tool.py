"""Runs the built tool for the tests, and holds all their traffic to the JSON Schemas."""

import json
import os
import subprocess
from pathlib import Path

from jsonschema import Draft202012Validator

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("PISIGMA_BUILD", ROOT / "build"))
TOOL = str(BUILD / "pisigma")
PATIENCE = 300  # Seconds after which a process counts as hanging.

REQUEST = json.loads((ROOT / "schemas/request.schema.json").read_text())
RESPONSE = json.loads((ROOT / "schemas/response.schema.json").read_text())


def pisigma(*arguments, stdin=b""):
    """The exit status, standard output and standard error."""
    done = subprocess.run([TOOL, *arguments], input=stdin, capture_output=True, timeout=PATIENCE)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def lines(requests):
    return "".join(json.dumps(request) + "\n" for request in requests).encode()


def check_response(response, op=None):
    """Stricter than the published schema: the keys must be those of this op, and no others."""
    if not response["ok"]:
        op = "error"
    elif "results" in response:
        op = "discover_each"
    definitions = RESPONSE["$defs"]
    schema = {"$defs": definitions, "$ref": f"#/$defs/{op}"} if op else RESPONSE
    Draft202012Validator(schema).validate(response)
    if op:
        known = {"id", *definitions["answer"]["properties"], *definitions[op]["properties"]}
        assert set(response) <= known, response


def responses(stream, *arguments):
    """The responses to raw input."""
    status, out, err = pisigma("run", *arguments, stdin=stream)
    found = [json.loads(line) for line in out.splitlines()]
    assert (status, err) == (0 if all(r["ok"] for r in found) else 2, ""), (status, err)
    for response in found:
        check_response(response)
    return found


def ask_all(requests, *arguments):
    found = responses(lines(requests), *arguments)
    assert len(found) == len(requests)
    for request, response in zip(requests, found):
        if response["ok"] or response["error"]["code"] != "request":
            Draft202012Validator(REQUEST).validate(request)
        check_response(response, request.get("op"))
    return found


def ask(op, **keys):
    return ask_all([{"op": op, **keys}])[0]


def answer(op, **keys):
    """A response that must be no error, in text unless a format is given."""
    response = ask(op, **{"format": "text", **keys})
    assert response["ok"], (keys, response)
    return response
