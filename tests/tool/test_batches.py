"""`pisigma run` on files, pipes and terminals."""

import json
import os
import pty
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path
from subprocess import PIPE

from tool import PATIENCE, TOOL, ask_all, lines, pisigma, responses

SUMS = ["sum(k·k!, k, 1, n)", "sum(harmonic(k)^2, k, 1, n)", "sum(x^k/k + y^k, k, 1, n)",
        "sum(k*sum(X[j], j, 0, k), k, 0, n)", "sum(1/(k - 3), k, 1, n)",
        "sum((-4)^k + 2^k, k, 0, n)"]
REQUESTS = [{"op": "reduce", "id": i, "var": "n", "expr": e} for i, e in enumerate(SUMS)]
# Hours of work, within every limit but that on time.
ENDLESS = {"op": "evaluate", "expr": "sum(sum(1/(j^2 + k), j, 1, k), k, 1, 100000)",
           "limits": {"terms": 10**15}}
QUICK = {"op": "evaluate", "expr": "1 + 1"}
LONG_LINE = {"op": "evaluate", "expr": "factorial(30000)"}


def shown_on(near, far, mark):
    """All that was written to a terminal, and then the mark. Closes both ends."""
    os.write(far, mark)
    shown = b""
    while not shown.endswith(mark):
        shown += os.read(near, 10000)
    os.close(far)
    os.close(near)
    return shown


class Files(unittest.TestCase):
    def test_every_way_to_save_a_file_gives_the_same_responses(self):
        wanted = ask_all(REQUESTS)
        compact = [json.dumps(r, ensure_ascii=False) for r in REQUESTS]
        for text in ["\r\n\r\n".join(compact), "".join(compact), json.dumps(REQUESTS, indent=2),
                     "\n".join(json.dumps(r, indent="\t") for r in REQUESTS)]:
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be"):
                self.assertEqual(responses(text.encode(encoding)), wanted, (text, encoding))

    def test_a_file_is_read_by_name(self):
        with tempfile.NamedTemporaryFile() as file:
            Path(file.name).write_bytes(lines(REQUESTS))
            self.assertEqual(responses(b"", file.name), ask_all(REQUESTS))

    def test_a_bad_line_spoils_no_other(self):
        bad = [b'{"op": "reduce", "expr": "sum(k', b'{"op":', b"\xff\xfe\x00", b"[[[",
               b'{"id": 1}}',
               b'{"op": "reduce", "expr": ' + b"[" * 100000 + b"]" * 100000 + b"}"]
        found = responses(b"".join(lines([QUICK]) + line + b"\n" for line in bad) + lines([QUICK]))
        self.assertEqual([r["ok"] for r in found], [True, False] * len(bad) + [True])


class Order(unittest.TestCase):
    def test_the_bytes_depend_on_nothing_but_the_request(self):
        alone = [pisigma("run", stdin=lines([r]))[1] for r in REQUESTS]
        for jobs in ("1", "3", "0"):
            out = pisigma("run", "--jobs", jobs, stdin=lines(REQUESTS[::-1] + REQUESTS * 3))[1]
            self.assertEqual(out, "".join(alone[::-1] + alone * 3))

    def test_the_batch_goes_on_after_time_or_memory_runs_out(self):
        greedy = {"op": "evaluate", "expr": "3^(10^10)", "limits": {"bits": 1e12, "memory": 2e8}}
        for jobs in ("1", "4"):
            found = ask_all([{**ENDLESS, "timeout": 0.2}, QUICK, greedy, QUICK], "--jobs", jobs)
            self.assertEqual([r["ok"] or r["error"]["code"] for r in found],
                             ["timeout", True, "limit", True])


class Processes(unittest.TestCase):
    def start(self, *arguments, **streams):
        streams = {"stdin": PIPE, "stdout": PIPE, "stderr": PIPE, **streams}
        process = subprocess.Popen(
            [TOOL, "run", *arguments], start_new_session=True, **streams,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        signal.alarm(PATIENCE)
        return process

    def send(self, process, data):
        process.stdin.write(data)
        process.stdin.flush()

    def test_as_a_co_process(self):
        process = self.start("--jobs", "2")
        for line, ok in [(lines([QUICK]), True), (b"what?\n", False), (b'{"op": "reduce"\n', False),
                         (lines([QUICK]), True)]:
            self.send(process, line)
            self.assertEqual(json.loads(process.stdout.readline())["ok"], ok)
        self.assertEqual(process.communicate(), (b"", b""))

    def test_an_interrupt_leaves_whole_lines(self):
        process = self.start("--jobs", "2")
        self.send(process, lines([LONG_LINE] * 100))
        out = os.read(process.stdout.fileno(), 1000)  # A line longer than the pipe is under way.
        os.killpg(process.pid, signal.SIGINT)
        out += process.stdout.read()
        self.assertEqual(process.wait(), -signal.SIGINT)
        self.assertTrue(out.endswith(b"\n"))
        self.assertEqual({json.loads(line)["ok"] for line in out.splitlines()}, {True})

    def test_an_interrupt_ends_it_while_its_reader_stalls(self):
        for interrupt in (signal.SIGINT, signal.SIGTERM):
            process = self.start()
            self.send(process, lines([LONG_LINE] * 3))
            os.read(process.stdout.fileno(), 1)
            process.send_signal(interrupt)
            self.assertEqual(process.wait(), -interrupt)

    @unittest.skipUnless(hasattr(os, "sched_setaffinity"), "there is no affinity")
    def test_jobs_0_counts_the_cores_that_it_may_use(self):
        allowed = os.sched_getaffinity(0)
        self.addCleanup(os.sched_setaffinity, 0, allowed)
        os.sched_setaffinity(0, {min(allowed)})
        process = self.start("--jobs", "0")
        self.send(process, lines([QUICK] * 4))
        for _ in range(4):
            process.stdout.readline()
        workers = subprocess.run(["pgrep", "-P", str(process.pid)], capture_output=True).stdout
        self.assertEqual(len(workers.split()), 1)

    def test_closed_standard_descriptors(self):
        for command, status, out in [
            ("evaluate 1+1 <&- 2>&-", 0, b"2\n"), ("evaluate 1+1 >&-", 2, b""),
            ("evaluate 1+ 2>&-", 2, b""), ("evaluate 1+1 <&- >&- 2>&-", 2, b""),
            ("run <&-", 2, b""), ("run >&- 2>&-", 2, b""), ("nonsense 2>&-", 2, b""),
            ("reduce --nonsense 2>/dev/full", 2, b""), ("2>&-", 2, b""),
        ]:
            done = subprocess.run(["sh", "-c", f'"$0" {command}', TOOL], input=lines([QUICK]),
                                  capture_output=True, timeout=PATIENCE)
            self.assertEqual((done.returncode, done.stdout), (status, out), command)

    def test_no_worker_outlives_the_tool(self):
        watch, held = os.pipe()  # It stays open as long as any of the processes lives.
        process = self.start("--jobs", "2", pass_fds=[held])
        os.close(held)
        self.send(process, lines([QUICK, ENDLESS]))
        process.stdout.readline()
        process.kill()
        with open(watch, "rb") as end:
            self.assertEqual(end.read(), b"")

    def test_a_closed_pipe_ends_it_quietly(self):
        process = self.start("--jobs", "2")
        self.send(process, lines([LONG_LINE] * 100))
        self.assertTrue(json.loads(process.stdout.readline())["ok"])
        process.stdout.close()
        self.assertEqual((process.wait(), process.stderr.read()), (-signal.SIGPIPE, b""))

    def test_progress_shows_on_a_terminal_only(self):
        def on_terminal(*arguments):
            near, far = pty.openpty()
            out = self.start(*arguments, stderr=far).communicate(slow)[0]
            self.assertEqual(len(out.splitlines()), 2)
            return shown_on(near, far, b".")

        slow = lines([QUICK, {**ENDLESS, "timeout": 1.2}])
        self.assertIn(b"1 done, 0 with errors", on_terminal())
        self.assertEqual(on_terminal("--quiet"), b".")
        self.assertEqual(self.start().communicate(slow)[1], b"")

    def test_a_long_subcommand_shows_its_stage_on_a_terminal_only(self):
        def on_terminal(*arguments):
            near, far = pty.openpty()
            subprocess.run([TOOL, *arguments], stdout=PIPE, stderr=far, timeout=PATIENCE)
            return shown_on(near, far, b"$")

        slow = ["recurrence", "sum(binomial(n, k)^90, k, 0, n)", "--max-order", "90",
                "--timeout", "1.6"]
        self.assertRegex(on_terminal(*slow), rb"^\r1 s: \w.*\r\x1b\[Kpisigma: timeout")
        self.assertRegex(on_terminal(*slow, "--quiet"), rb"^pisigma: timeout")
        self.assertRegex(pisigma(*slow)[2], r"^pisigma: timeout")


if __name__ == "__main__":
    unittest.main()
