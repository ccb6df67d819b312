"""Runs the commands of docs/start/tutorial.md, and compares their output with the page."""
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PAGE = (ROOT / "docs/start/tutorial.md").read_text(encoding="utf-8")


def find_code_blocks(language: str) -> list[str]:
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", PAGE)


def mask_times(text: str) -> str:
    return re.sub(r"[\d.]+ s\b", "TIME", text)


class TutorialTest(unittest.TestCase):
    def test_listings_match_example_files(self) -> None:
        for language, name in (("python", "search.py"), ("toml", "tutorial.toml")):
            expected = (ROOT / "examples/tutorial" / name).read_text(encoding="utf-8")
            self.assertEqual(find_code_blocks(language)[0], expected)

    def test_commands_print_documented_output(self) -> None:
        steps = re.split(r"(?m)^\$ ", "".join(find_code_blocks("console")))[1:]
        self.assertGreater(len(steps), 3)
        with tempfile.TemporaryDirectory() as directory:
            for name in ("scripts", "examples"):
                Path(directory, name).symlink_to(ROOT / name)
            for step in steps:
                command, _, expected = step.partition("\n")
                result = subprocess.run(command, shell=True, cwd=directory, capture_output=True, text=True)
                self.assertEqual(result.returncode, 0, result.stderr)
                # An ellipsis matches any text.
                pattern = ".*".join(re.escape(part.strip()) for part in mask_times(expected).split("..."))
                self.assertRegex(mask_times(result.stdout).strip(), rf"(?s)\A{pattern}\Z")
