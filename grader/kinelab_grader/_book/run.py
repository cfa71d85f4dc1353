"""Running a lesson from top to bottom in a fresh kernel."""

import asyncio
import os
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nbformat
import zmq
from ipykernel.kernelspec import RESOURCES, get_kernel_dict
from jupyter_client.kernelspec import KernelSpec
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from kinelab_grader._errors import KinelabError

CELL_SECONDS = 300
STARTUP_SECONDS = 180
LOOK_AGAIN_SECONDS = 0.2


@dataclass(frozen=True)
class Run:
    """The executed notebook, and all it put out, even what a widget captured or cleared."""

    notebook: Any
    outputs: list[Any]

    @property
    def complaints(self) -> list[str]:
        """The tracebacks and stderr text."""
        errors = [f"{o['ename']}: {o['evalue']}" for o in self.outputs if "ename" in o]
        return errors + [o["text"] for o in self.outputs if o.get("name") == "stderr"]


def run_lesson(path: Path, *, stills: bool = True) -> Run:
    """Run a notebook with this Python, in a copy of its folder.

    With ``stills``, the output of each widget also holds its form for a static page, as HTML.
    """
    notebook = nbformat.read(path, 4)
    if stills:
        notebook.cells.insert(0, nbformat.v4.new_code_cell(f"%load_ext {__package__}.stills"))
    with tempfile.TemporaryDirectory(prefix="kinelab-", ignore_cleanup_errors=True) as scratch:
        client = _RecordingClient(notebook, shutil.copytree(path.parent, Path(scratch, "course")))
        own_files = {name: str(Path(scratch, name)) for name in ("IPYTHONDIR", "KINELAB_HOME")}
        try:
            # Windows' default loop cannot wait on the kernel's sockets.
            with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
                runner.run(client.async_execute(env={**os.environ, **own_files}, cleanup_kc=True))
        except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
            reason = error if isinstance(error, DeadKernelError) else client.describe(error)
            raise KinelabError(f"{path.name} did not run to its end. {reason}") from error
    if stills:
        del notebook.cells[0]
    notebook.metadata.pop("widgets", None)  # with it, a page would fetch the widgets' scripts
    return Run(notebook, client.outputs)


class _RecordingClient(NotebookClient):
    def __init__(self, notebook: Any, folder: Path) -> None:
        super().__init__(
            notebook,
            timeout=CELL_SECONDS,
            startup_timeout=STARTUP_SECONDS,
            shutdown_kernel="immediate",
            resources={"metadata": {"path": str(folder)}},
        )
        self.outputs: list[Any] = []
        self.source = ""
        self.on_cell_start = lambda cell, cell_index: setattr(self, "source", cell.source)
        manager: Any = self.create_kernel_manager()
        if zmq.has("curve"):  # or every kernel warns that it is not encrypted
            manager.transport_encryption = "auto"
        # The user's own "python3" kernel may be another Python, without Kinelab.
        manager.kernel_spec_manager.get_kernel_spec = lambda name: KernelSpec(
            resource_dir=RESOURCES, **get_kernel_dict()
        )

    async def _async_poll_for_reply(self, *arguments: Any, **options: Any) -> Any:
        """Wait for a cell's reply, looking at the socket again every little while.

        An Output widget makes nbclient send on that socket. A reply that comes just then wakes
        nobody, and would lie there until the cell's time is up.
        """
        waiting = asyncio.ensure_future(super()._async_poll_for_reply(*arguments, **options))
        kernel: Any = self.kc
        try:
            while not (await asyncio.wait([waiting], timeout=LOOK_AGAIN_SECONDS))[0]:
                kernel.shell_channel.socket.get(zmq.EVENTS)
            return waiting.result()
        finally:
            waiting.cancel()

    def describe(self, error: Exception) -> str:
        if isinstance(error, CellExecutionError):
            return f"This cell raised {error.ename}: {error.evalue}\n\n{self.source}"
        return f"This cell took more than {CELL_SECONDS} s:\n\n{self.source}"

    def process_message(self, msg: dict[str, Any], cell: Any, cell_index: int) -> Any:
        if msg["msg_type"] in ("stream", "error", "display_data", "execute_result"):
            self.outputs.append(nbformat.v4.output_from_msg(msg))
        elif msg["msg_type"] in ("comm_open", "comm_msg"):
            state = msg["content"]["data"].get("state", {})
            self.outputs += state.get("outputs", [])
            if isinstance(state.get("value"), str):  # an HTML widget's content
                data = {"text/html": state["value"]}
                self.outputs.append({"output_type": "display_data", "data": data})
        return super().process_message(msg, cell, cell_index)
