"""The tasks and waits of MicroPython's `asyncio`. The interpreter's own keeps to the wall clock.

A task that waits gives the loop a time and a condition, and is resumed at the first of the two.
"""

import oledsim_link as link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Coroutine, Generator

_tasks: "list[Task]" = []
_running: "Task | None" = None


class CancelledError(BaseException):
    pass


class TimeoutError(Exception):
    pass


class _Wait:
    def __init__(self, condition: "Callable[[], bool] | None", seconds: "float | None" = None) -> None:
        self.condition = condition
        self.end = None if seconds is None else link.now + round(seconds * 1_000_000)

    def is_over(self) -> bool:
        has_time_come = self.end is not None and link.now >= self.end
        return has_time_come or (self.condition is not None and self.condition())

    def __await__(self) -> "Generator[_Wait, None, None]":
        yield self

    __iter__ = __await__  # MicroPython's `await` looks for this.


class Task:
    def __init__(self, coroutine: "Coroutine[Any, Any, Any]") -> None:
        self._coroutine = coroutine
        self.wait = _Wait(None, 0)
        self._result: "Any" = None
        self._error: "BaseException | None" = None
        self._is_cancelled = self._is_awaited = False
        _tasks.append(self)

    def done(self) -> bool:
        return self not in _tasks

    def cancel(self) -> bool:
        self._is_cancelled = True
        self.wait = _Wait(None, 0)
        return not self.done()

    def resume(self) -> None:
        is_cancelled, self._is_cancelled = self._is_cancelled, False
        try:
            self.wait = (self._coroutine.throw(CancelledError()) if is_cancelled
                         else self._coroutine.send(None)) or _Wait(None, 0)
            return
        except StopIteration as stop:
            self._result = stop.value
        except (CancelledError, Exception) as error:
            self._error = error
            if not self._is_awaited and not isinstance(error, CancelledError):
                link.crash(error)
        _tasks.remove(self)

    def outcome(self) -> "Any":
        if self._error is not None:
            raise self._error
        return self._result

    def __await__(self) -> "Generator[_Wait, None, Any]":
        self._is_awaited = True
        yield _Wait(self.done)
        return self.outcome()

    __iter__ = __await__


def create_task(awaited: "Any") -> Task:
    return awaited if isinstance(awaited, Task) else Task(awaited)


def _awaited_task(awaited: "Any") -> Task:
    task = create_task(awaited)
    task._is_awaited = True
    return task


def current_task() -> "Task | None":
    return _running


def run(coroutine: "Any") -> "Any":
    global _running
    main = _awaited_task(coroutine)
    while not main.done():
        link.step()
        ready = [task for task in _tasks if task.wait.is_over()]
        for _running in ready:
            _running.resume()
        if not ready:
            ends = [task.wait.end for task in _tasks if task.wait.end is not None]
            link.wait_towards(min(ends + [link.now + link.LONGEST_WAIT]))
    return main.outcome()


async def sleep(seconds: float) -> None:
    await _Wait(None, seconds)


async def sleep_ms(milliseconds: float) -> None:
    await _Wait(None, milliseconds / 1000)


async def gather(*awaited: "Any", return_exceptions: bool = False) -> "list[Any]":
    tasks = [_awaited_task(each) for each in awaited]

    def failed() -> "list[Task]":
        return [task for task in tasks if task._error is not None and not return_exceptions]

    await _Wait(lambda: bool(failed()) or all(task.done() for task in tasks))
    for task in failed():
        task.outcome()
    return [task._error or task._result for task in tasks]


async def wait_for(awaited: "Any", seconds: "float | None") -> "Any":
    task = _awaited_task(awaited)
    await _Wait(task.done, seconds)
    if task.cancel():
        raise TimeoutError
    return task.outcome()


async def wait_for_ms(awaited: "Any", milliseconds: float) -> "Any":
    return await wait_for(awaited, milliseconds / 1000)


class Event:
    def __init__(self) -> None:
        self._is_set = False
        self._times_set = 0

    def is_set(self) -> bool:
        return self._is_set

    def set(self) -> None:
        self._is_set = True
        self._times_set += 1

    def clear(self) -> None:
        self._is_set = False

    async def wait(self) -> None:
        """A task that waits is woken even if the event is cleared again at once."""
        times_set = self._times_set
        await _Wait(lambda: self._is_set or self._times_set != times_set)


class ThreadSafeFlag(Event):
    async def wait(self) -> None:
        await _Wait(self.is_set)
        self.clear()


class Lock:
    _is_locked = False

    def locked(self) -> bool:
        return self._is_locked

    async def acquire(self) -> bool:
        while self._is_locked:
            await _Wait(lambda: not self._is_locked)
        self._is_locked = True
        return True

    def release(self) -> None:
        self._is_locked = False

    __aenter__ = acquire

    async def __aexit__(self, *_error: object) -> None:
        self.release()


class Loop:
    _is_stopped = False

    def create_task(self, coroutine: "Any") -> Task:
        return create_task(coroutine)

    def run_until_complete(self, coroutine: "Any") -> "Any":
        return run(coroutine)

    def run_forever(self) -> None:
        Loop._is_stopped = False
        run(_Wait(lambda: Loop._is_stopped).__await__())

    def stop(self) -> None:
        Loop._is_stopped = True

    def close(self) -> None:
        pass


get_event_loop = new_event_loop = Loop
