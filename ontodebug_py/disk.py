"""Writing a file so that its place holds either the old bytes or the new, whatever happens."""

import errno
import os
import stat
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ontodebug_py.errors import WriteError

_LOCK_ATTEMPTS = 200


def write_atomically(path: Path, data: bytes) -> None:
    """Put the bytes at `path`, or where it links to. A file that is there keeps its permissions."""
    write_together({path: data})


def write_together(files: Mapping[Path, bytes]) -> None:
    """Write each file atomically. None is replaced until all are on disk, which may be full."""
    with ExitStack() as drafts:
        renames = []
        for path, data in files.items():
            with _explained(path):
                status = _status(path)
                if status and not stat.S_ISREG(status.st_mode):
                    path.write_bytes(data)  # A pipe or device must not be replaced by a file.
                    continue
                target = Path(os.path.realpath(path))
                draft = drafts.enter_context(_draft(target, status))
                with draft.open("wb") as stream:
                    stream.write(data)
                    stream.flush()
                    _sync(stream.fileno())
                if status:
                    _copy_access(status, draft)
            renames.append((path, draft, target))
        for path, draft, target in renames:
            with _explained(path):
                draft.replace(target)  # Windows renames only files that are closed.
            _sync_folder(target.parent)


@contextmanager
def taking_turns(path: Path) -> Iterator[None]:
    """Keep other runs out of the path's folder meanwhile, where the system has such locks."""
    with ExitStack() as held:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError, ValueError):
                descriptor = os.open(Path(os.path.realpath(path)).parent, os.O_RDONLY)
                held.callback(os.close, descriptor)
                for _ in range(_LOCK_ATTEMPTS):  # Another program may hold the folder for good.
                    with suppress(BlockingIOError):
                        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
                        break
                    time.sleep(0.01)
        yield


def check_writable(path: Path) -> None:
    """Raise the `WriteError` that writing would, as far as that can be known beforehand."""
    with _explained(path):
        status = _status(path)
        if not status or stat.S_ISREG(status.st_mode):
            with _draft(Path(os.path.realpath(path)), status) as draft:
                draft.write_bytes(b"\n")  # A full disk may still take an empty file.


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise WriteError(f"{path} cannot be written: its folder does not exist.") from None
    except OSError as error:
        advice = "Free some space" if error.errno == errno.ENOSPC else "Correct that"
        raise WriteError(
            f"{path} cannot be written: {error.strerror or error}. {advice}, or choose another "
            "place."
        ) from None
    except ValueError:
        raise WriteError(f"{str(path)!r} is not a possible file name.") from None


def _status(path: Path) -> os.stat_result | None:
    """The status of what is at the path, if anything is. It must be open to writing."""
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    if stat.S_ISDIR(status.st_mode):
        raise IsADirectoryError(errno.EISDIR, "it is a folder")
    # Renaming over a read-only file would succeed on POSIX, against its owner's wish.
    if not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    return status


@contextmanager
def _draft(target: Path, status: os.stat_result | None) -> Iterator[Path]:
    """A new file in the target's folder, since only a rename within one disk is atomic."""
    draft = target.with_name(f".ontodebug-{os.urandom(6).hex()}.tmp")
    try:
        draft.touch(0o600 if status else 0o666, exist_ok=False)
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


def _copy_access(status: os.stat_result, draft: Path) -> None:
    # Only root may give a file away, and some disks know neither owners nor modes.
    if hasattr(os, "chown"):
        for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
            with suppress(OSError):
                os.chown(draft, owner, group)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(status.st_mode))


def _sync(descriptor: int) -> None:
    os.fsync(descriptor)
    if sys.platform == "darwin":  # There, fsync leaves the bytes in the drive's cache.
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)


def _sync_folder(folder: Path) -> None:
    """Make the rename last through a power cut. Windows cannot open a folder for this."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
