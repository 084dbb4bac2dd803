"""Share work among processes, so that neither Ctrl-C nor a worker's death loses what is finished."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future, ProcessPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Generic, TypeVar
from uuid import uuid4

from hxsize._base.debug import show_traceback
from hxsize._registry import registering

_Item = TypeVar("_Item")
_Answer = TypeVar("_Answer")
_LARGEST_BATCH = 32
_BATCHES_A_JOB, _BATCHES_ELSEWHERE = 16, 256
_IMPORT = uuid4()
_unpacking = threading.Lock()
_stopping: Any = None
"""In a process of our own pool, the event that says to take no further item."""


@dataclass
class _Task(Generic[_Item, _Answer]):
    work: Callable[[_Item], _Answer]
    plugins: bytes
    home: object

    def __call__(self, items: Sequence[_Item]) -> list[_Answer]:
        if _process() != self.home:
            with _unpacking:
                registering.unpack(self.plugins)
        return [self.work(item) for item in items if not (_stopping and _stopping.is_set())]


class WorkDistributor(Generic[_Item, _Answer]):
    """Runs a task on many items. `done` is called with each item's index and answer, as each one finishes."""

    def __init__(
        self, work: Callable[[_Item], _Answer], items: Sequence[_Item], done: Callable[[int, _Answer], None]
    ) -> None:
        self._work, self._items, self._done = work, items, done
        self.lost: dict[int, str] = {}
        """Why each of these places has no answer."""

    def run(self, jobs: int, executor: Executor | None = None) -> None:
        """Ctrl-C is raised again once the items in hand are finished."""
        if jobs < 1:
            raise ValueError(f"jobs must be at least 1, not {jobs}")
        count = len(self._items)
        if executor is None and (jobs == 1 or count < 2):
            for place, item in enumerate(self._items):
                self._done(place, self._work(item))
            return
        task = _Task(self._work, registering.packed(), _process())
        size = min(max(count // (_BATCHES_ELSEWHERE if executor else _BATCHES_A_JOB * jobs), 1), _LARGEST_BATCH)
        batches = [range(start, min(start + size, count)) for start in range(0, count, size)]
        if executor:
            failed = self._submit(executor, task, batches)
            self.lost = {batch[0]: why for batch, why in self._submit(executor, task, _singly(list(failed))).items()}
            return
        while batches := list(self._in_pool(jobs, task, batches)):
            # One death breaks the whole pool. Whatever caused it is among the first batches that were not finished.
            suspects, batches = _singly(batches[: 2 * jobs]), batches[2 * jobs :]
            while failed := self._in_pool(1, task, suspects):
                (culprit, why), *others = failed.items()
                self.lost[culprit[0]], suspects = why, [batch for batch, _ in others]

    def _in_pool(self, jobs: int, task: _Task[_Item, _Answer], batches: list[range]) -> dict[range, str]:
        if not batches:
            return {}
        context = multiprocessing.get_context()
        stopping = context.Event()
        with ProcessPoolExecutor(min(jobs, len(batches)), context, _start_worker, (stopping,)) as pool:
            return self._submit(pool, task, batches, stopping)

    def _submit(
        self, executor: Executor, task: _Task[_Item, _Answer], batches: list[range], stopping: Any = None
    ) -> dict[range, str]:
        """Returns the batches that failed, in order."""
        pending: dict[Future[list[_Answer]], range] = {}
        failed: dict[range, str] = {}

        def collect(future: Future[list[_Answer]]) -> None:
            batch = pending[future]
            try:
                answers = future.result()
            except Exception as error:
                show_traceback(error)
                failed[batch], answers = type(error).__name__, []
            for place, answer in zip(batch, answers, strict=False):
                self._done(place, answer)
            del pending[future]

        try:
            for batch in batches:
                try:
                    pending[executor.submit(task, [self._items[place] for place in batch])] = batch
                except RuntimeError as error:  # The executor is broken already.
                    failed[batch] = type(error).__name__
            for future in as_completed(list(pending)):
                collect(future)
        except KeyboardInterrupt:
            if stopping:
                stopping.set()
            # An executor that the caller supplied cannot be told to stop, so only what it has finished is kept.
            in_hand = [future for future in pending if future.done() or (not future.cancel() and stopping)]
            with suppress(KeyboardInterrupt):
                for future in sorted(in_hand, key=lambda future: not future.done()):
                    collect(future)
            raise
        return {batch: failed[batch] for batch in batches if batch in failed}


def _singly(batches: Sequence[range]) -> list[range]:
    return [range(place, place + 1) for batch in batches for place in batch]


def _process() -> object:
    """Identify this process. Forks share the import token, and different machines may share a process id."""
    return _IMPORT, os.getpid()


def _start_worker(stopping: Any) -> None:
    global _stopping
    _stopping, sys.stdout = stopping, sys.stderr
    signal.signal(signal.SIGINT, signal.SIG_IGN)
