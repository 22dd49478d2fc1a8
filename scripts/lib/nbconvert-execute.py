"""An nbconvert config that runs a notebook and keeps every output.

Deno's kernel may report a cell idle before it has sent the cell's output. nbconvert stops
listening at that report, so on a busy machine outputs go missing at random.
"""

from queue import Empty

from nbconvert.preprocessors import ExecutePreprocessor

QUIET_SECONDS = 0.3


class ExecuteUntilQuiet(ExecutePreprocessor):
    async def _async_poll_output_msg(self, parent_msg_id, cell, cell_index):
        await super()._async_poll_output_msg(parent_msg_id, cell, cell_index)
        while True:
            try:
                message = await self.kc.iopub_channel.get_msg(timeout=QUIET_SECONDS)
            except Empty:
                return
            if message["msg_type"] != "status":
                self.process_message(message, cell, cell_index)


c = get_config()
c.Exporter.preprocessors = [ExecuteUntilQuiet]
c.ExecuteUntilQuiet.timeout = 120
c.ExecuteUntilQuiet.record_timing = False
# The kernel cuts printed text into pieces at random.
c.ExecuteUntilQuiet.coalesce_streams = True
