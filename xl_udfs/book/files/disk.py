"""The limits on a file that is read, and writing whole or not at all."""

import errno
import os
from pathlib import Path

from xl_udfs.book.faults import Faults

MAX_FILE_BYTES = 50_000_000


def check_writable(path: Path) -> None:
    """Refuse a file that is marked read-only, or that Excel or Calc has open."""
    if path.is_dir():
        raise Faults.one(f"{path} is a folder", f"{path}: 파일이 아니라 폴더입니다")
    if not path.parent.is_dir():
        raise Faults.one(
            f"the folder {path.parent} does not exist; make it first",
            f"{path.parent} 폴더가 없습니다. 먼저 만드십시오",
        )
    if not path.exists():
        return
    if not path.is_file():
        raise Faults.one(f"{path} is not an ordinary file", f"{path}: 일반 파일이 아닙니다")
    if not path.stat().st_mode & 0o200:
        raise Faults.one(f"{path} is read-only", f"{path}: 읽기 전용 파일입니다")
    for lock in (f"~${path.name}", f".~lock.{path.name}#"):
        if path.with_name(lock).exists():
            raise Faults.one(
                f"{path} is open in a spreadsheet program; close it (if it is closed, delete {lock})",
                f"{path}: 스프레드시트에서 열려 있습니다. 닫고 다시 실행하십시오(이미 닫았다면 {lock} 삭제)",
            )


def partial_file(folder: Path, process: int | None) -> Path:
    return folder / f".xl-udfs-{process}.part"


def write_whole(path: Path, data: bytes) -> None:
    """Write beside the file and then rename, so that a failure leaves the old file and no part of the new."""
    check_writable(path)
    partial = partial_file(path.parent, os.getpid())
    try:
        with partial.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        if error.errno == errno.ENOSPC:
            raise Faults.one(
                f"the disk is full; {path} was not written",
                f"디스크가 가득 차서 {path}을(를) 쓰지 못했습니다",
            ) from None
        raise Faults.one(
            f"{path} cannot be written ({error.strerror}); is it open or read-only?",
            f"{path}에 쓸 수 없습니다({error.strerror}). 열려 있거나 읽기 전용인지 확인하십시오",
        ) from None
    finally:
        if partial.exists():
            partial.unlink()


def check_format(version: object, known: int) -> None:
    if str(version).strip() not in map(str, range(1, known + 1)):
        raise Faults.one(
            f"the file has format {version}, and this version of xl-udfs reads up to {known}; upgrade xl-udfs",
            f"파일 형식이 {version}입니다. 이 버전은 {known}까지 읽습니다. xl-udfs를 업그레이드하십시오",
        )
