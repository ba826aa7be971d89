"""Running files: one here, or many across the cores. A bad file does not stop the others."""

import multiprocessing
import os
import signal
import traceback
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from typing import Any, NamedTuple

from xl_udfs import jobs, topics
from xl_udfs.book import Faults
from xl_udfs.book.files.disk import check_writable, partial_file, write_whole
from xl_udfs.book.report.pages import Progress
from xl_udfs.cells import Language
from xl_udfs.cli.progress import progress_bar

_MOST_WORKERS = 61  # Windows' limit


class Task(NamedTuple):
    file: Path
    output: Path
    settings: dict[str, str]
    formulas: bool
    language: Language
    companions: tuple[str, ...] = ()  # keys of jobs.COMPANIONS
    is_bound: bool = False  # into a book

    @property
    def beside(self) -> dict[str, Path]:
        return {suffix: self.output.with_suffix(f".{suffix}") for suffix in self.companions}


class Done(NamedTuple):
    task: Task
    summary: dict[str, Any] | None
    faults: list[str]
    crashed: bool = False
    document: dict[str, Any] | None = None  # for the book


def run_one(task: Task, progress: Progress | None = None) -> Done:
    try:
        entries = jobs.load(task.file)
        check_writable(task.output)
        for suffix, path in task.beside.items():
            check_writable(path)
            jobs.COMPANIONS[suffix].check(topics.book(entries.kind), path)
        report = jobs.calculate(entries, task.settings, progress, task.output.resolve().parent)
        jobs.save(report, task.output, task.formulas)
        for suffix, path in task.beside.items():
            write_whole(path, jobs.COMPANIONS[suffix].make(report))
        document = jobs.pdf_document(report) if task.is_bound else None
    except Faults as faults:
        return Done(task, None, faults.lines(task.language))
    except OSError as error:
        return Done(task, None, [str(error)])
    except Exception:
        return Done(
            task, None, [f"a fault in xl-udfs itself; please report it\n{traceback.format_exc()}"], True
        )
    return Done(task, report.summary(task.language), [], document=document)


def run_all(tasks: list[Task]) -> Iterator[Done]:
    """The outcomes, in the order of the tasks."""
    bar = progress_bar()
    row = bar.add_task(tasks[0].file.name, total=len(tasks))
    if len(tasks) == 1:
        with bar:
            done = run_one(
                tasks[0],
                lambda part, doing: bar.update(row, completed=part, description=doing.get(tasks[0].language)),
            )
        yield done
        return
    with bar:
        for count, done in enumerate(_across_cores(tasks), 1):
            bar.update(row, advance=1, description=done.task.file.name)
            if bar.disable:
                bar.console.print(
                    f"[{count}/{len(tasks)}] {done.task.file}", markup=False, highlight=False, soft_wrap=True
                )
            yield done


def _across_cores(tasks: list[Task]) -> Iterator[Done]:
    workers = min(len(tasks), os.cpu_count() or 1, _MOST_WORKERS)
    ignore_interrupt = (signal.SIGINT, signal.SIG_IGN)
    with ProcessPoolExecutor(
        workers, multiprocessing.get_context("spawn"), signal.signal, ignore_interrupt
    ) as pool:
        try:
            for task, future in [(task, pool.submit(run_one, task)) for task in tasks]:
                try:
                    yield future.result()
                except BrokenProcessPool:
                    yield Done(
                        task, None, ["not run: a worker process died, perhaps for want of memory"], True
                    )
        except (KeyboardInterrupt, GeneratorExit):
            for worker in multiprocessing.active_children():
                worker.terminate()
                worker.join()
                for folder in {task.output.parent for task in tasks}:
                    partial_file(folder, worker.pid).unlink(missing_ok=True)
            raise
