"""What the Django and FastAPI backends share: the page, and the check of a run."""
import json
import subprocess
import threading
from pathlib import Path

ROOT = Path(__file__).parents[3]
CDN = ROOT / "dist/cdn"
USECASE = Path(__file__).with_name("order.json")


def page(attributes=""):
    return f"""<!doctype html><html lang="en"><meta charset="utf-8"><title>Shop</title>
        <script type="module" src="/cdn/usecases.js"></script>
        <usecases-app src="/order.json" usecase-id="order" endpoints="/api" {attributes}></usecases-app>"""


verifier = subprocess.Popen(
    ["node", ROOT / "dist/cli.js", "verify", USECASE],
    stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8",
)
lock = threading.Lock()


def verify(**request):
    with lock:
        print(json.dumps(request), file=verifier.stdin, flush=True)
        return json.loads(verifier.stdout.readline())
